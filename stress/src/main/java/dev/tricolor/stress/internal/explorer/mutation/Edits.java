package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/** The changes that can be made to one method. None adds a branch target, so frames stay valid. */
record Edits(Body body, List<Edit> all) {
  /**
   * @param at the index of the instruction whose line is reported
   * @param action makes the change in a fresh copy of the class and of the method's code
   */
  record Edit(int at, String change, BiConsumer<ClassNode, InsnList> action) {}

  void add(int at, String change, BiConsumer<ClassNode, InsnList> action) {
    all.add(new Edit(at, change, action));
  }

  void replace(AbstractInsnNode old, String change, AbstractInsnNode replacement) {
    replace(old, change, List.of(replacement));
  }

  /** A jump among the new instructions must go where the old one did. */
  void replace(AbstractInsnNode old, String change, List<AbstractInsnNode> replacement) {
    int at = body.indexOf(old);
    BiConsumer<ClassNode, InsnList> action =
        (type, code) -> {
          AbstractInsnNode copy = code.get(at);
          Map<LabelNode, LabelNode> labels =
              old instanceof JumpInsnNode jump
                  ? Map.of(jump.label, ((JumpInsnNode) copy).label)
                  : Map.of();
          replacement.forEach(each -> code.insertBefore(copy, each.clone(labels)));
          code.remove(copy);
        };
    all.add(new Edit(at, change, action));
  }
}
