package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Swaps neighbouring statements, and moves a hook to the other side of its access. */
record Swaps(Body body, Edits edits) {
  private static final Map<String, String> OTHER_SIDE =
      Map.of(
          "beforeStore", "afterStore",
          "afterStore", "beforeStore",
          "beforeCopy", "afterCopy",
          "afterCopy", "beforeCopy");

  /** Calls whose result depends on when they are made. */
  private static final Pattern READS =
      Pattern.compile("load\\w*|get|getAnd\\w+|compareAndSet\\w*|exchange\\w*|isMarked|removeLast");

  private static final String HOOK = "(" + Type.getDescriptor(BarrierContext.class) + "JJJ)V";

  void mutate() {
    moveHook();
    List<List<AbstractInsnNode>> statements = body.statements();
    for (int i = 1; i < statements.size() && body.method().tryCatchBlocks.isEmpty(); i++) {
      swap(statements.get(i - 1), statements.get(i));
    }
  }

  private void swap(List<AbstractInsnNode> first, List<AbstractInsnNode> second) {
    Optional<String> earlier = accessIn(first);
    Optional<String> later = accessIn(second);
    int from = body.indexOf(first.get(0));
    int to = body.indexOf(second.get(second.size() - 1));
    if (earlier.isEmpty()
        || later.isEmpty()
        || !IntStream.rangeClosed(from, to)
            .mapToObj(body.method().instructions::get)
            .allMatch(Swaps::isStraight)
        || !Collections.disjoint(locals(first, true), locals(second, false))
        || !Collections.disjoint(locals(first, false), locals(second, true))) {
      return;
    }
    List<Integer> moved = first.stream().map(body::indexOf).toList();
    edits.add(
        from,
        "swap " + earlier.get() + " with " + later.get(),
        (type, code) -> {
          AbstractInsnNode[] nodes = code.toArray();
          InsnList statement = new InsnList();
          for (int index : moved) {
            code.remove(nodes[index]);
            statement.add(nodes[index]);
          }
          code.insert(nodes[to], statement);
        });
  }

  /** The outermost call of a statement that may touch shared state. */
  Optional<String> accessIn(List<AbstractInsnNode> statement) {
    Optional<String> last = Optional.empty();
    for (AbstractInsnNode node : statement) {
      if (node instanceof MethodInsnNode call
          && (Calls.isStep(call)
              || READS.matcher(call.name).matches()
              || (call.owner.equals(body.type().name) && !call.desc.startsWith("()L")))) {
        last = Optional.of(new Expressions(body).call(call));
      }
    }
    return last;
  }

  private static boolean isStraight(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    return !(node instanceof FrameNode)
        && (opcode < Opcodes.IFEQ || opcode > Opcodes.RETURN)
        && opcode != Opcodes.ATHROW
        && opcode != Opcodes.IFNULL
        && opcode != Opcodes.IFNONNULL;
  }

  /** The local variables that a statement writes, or all that it uses. */
  private static Set<Integer> locals(List<AbstractInsnNode> statement, boolean writtenOnly) {
    Set<Integer> locals = new HashSet<>();
    for (AbstractInsnNode node : statement) {
      if (node instanceof IincInsnNode increment) {
        locals.add(increment.var);
      } else if (node instanceof VarInsnNode access
          && (!writtenOnly || access.getOpcode() >= Opcodes.ISTORE)) {
        locals.add(access.var);
      }
    }
    return locals;
  }

  /** A class that has both hooks of a pair gives one mutant, in which they change places. */
  private void moveHook() {
    String name = body.method().name;
    String other = OTHER_SIDE.get(name);
    if (other == null || !body.method().desc.equals(HOOK)) {
      return;
    }
    boolean both = body.type().methods.stream().anyMatch(method -> method.name.equals(other));
    boolean before = name.startsWith("before");
    if (both && !before) {
      return;
    }
    String access = name.endsWith("Store") ? "the store" : "the copy";
    edits.add(
        body.indexOf(body.instructions().get(0)),
        both
            ? "swap " + name + " with " + other
            : "swap the hook with " + access + " (run it " + (before ? "after)" : "before)"),
        (type, code) -> exchangeNames(type, name, other));
  }

  /** The class's own calls follow the method, so that nothing else changes. */
  private static void exchangeNames(ClassNode type, String one, String other) {
    Map<String, String> names = Map.of(one + HOOK, other, other + HOOK, one);
    for (MethodNode method : type.methods) {
      method.name = names.getOrDefault(method.name + method.desc, method.name);
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof MethodInsnNode call && call.owner.equals(type.name)) {
          call.name = names.getOrDefault(call.name + call.desc, call.name);
        }
      }
    }
  }
}
