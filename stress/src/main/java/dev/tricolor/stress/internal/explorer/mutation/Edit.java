package dev.tricolor.stress.internal.explorer.mutation;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;

/**
 * One change to a method. None adds a branch target, so the stack map frames stay valid.
 *
 * @param at the index of the instruction whose line is reported
 * @param action makes the change in a fresh copy of the class and of the method's code
 */
record Edit(int at, String change, boolean modelled, BiConsumer<ClassNode, InsnList> action) {

  /** Puts other instructions in the place of one. */
  static Edit replacing(int at, String change, Function<AbstractInsnNode, InsnList> replacement) {
    return new Edit(
        at,
        change,
        true,
        (type, code) -> {
          AbstractInsnNode old = code.get(at);
          code.insert(old, replacement.apply(old));
          code.remove(old);
        });
  }

  static InsnList code(AbstractInsnNode... instructions) {
    InsnList code = new InsnList();
    Stream.of(instructions).forEach(code::add);
    return code;
  }

  Edit unmodelled() {
    return new Edit(at, change, false, action);
  }
}
