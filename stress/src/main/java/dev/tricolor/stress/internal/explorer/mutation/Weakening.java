package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The kinds of mechanical change to the synchronization of the framework and the collectors. */
public enum Weakening {
  /** A fence is dropped, or a StoreLoad fence becomes a StoreStore fence. */
  FENCE,
  /** An acquiring load or a releasing store becomes a plain one. */
  ORDERING,
  /** An atomic is relaxed, or split into a load and a store. */
  ATOMIC,
  /** A call of a barrier's hook, or a barrier's call of the collector, is dropped. */
  BARRIER_CALL,
  /**
   * A test of what an atomic gave, or one that follows an atomic, a fence or a lock, is dropped.
   */
  RE_CHECK;

  private static final Pattern ATOMICS = Pattern.compile("(compareAndSet|exchange|getAnd)\\w*");
  private static final Pattern SYNCHRONIZES =
      Pattern.compile(ATOMICS + "|\\w+Fence|lock|tryLock|await\\w*|exclusively");

  /** What judges a heap, or only builds one. */
  private static final Pattern LEFT_ALONE =
      Pattern.compile("<init>|<clinit>|start|invariants|checkObject|checkEdge");

  /** Every mutant of this kind in the class files. */
  public List<Mutant> mutantsOf(List<byte[]> classFiles) {
    return Mutants.edited(
        classFiles,
        classes ->
            method -> method.instructions.size() > 0 && !LEFT_ALONE.matcher(method.name).matches(),
        edits -> {
          if (this == RE_CHECK) {
            new Branches(edits.body(), edits).mutate();
          } else {
            new Calls(edits.body(), edits).mutate();
          }
          edits.all().removeIf(edit -> !covers(edits.body(), edit));
        });
  }

  private boolean covers(Body body, Edits.Edit edit) {
    AbstractInsnNode node = body.method().instructions.get(edit.at());
    if (node instanceof JumpInsnNode test) {
      return !edit.change().startsWith("negate") && isRecheck(body, test);
    } else if (!(node instanceof MethodInsnNode call)) {
      return false;
    } else {
      boolean drops = edit.change().startsWith("drop");
      boolean isAtomic = ATOMICS.matcher(call.name).matches();
      boolean isFence = call.name.endsWith("Fence");
      return switch (this) {
        case FENCE -> isFence;
        case ORDERING -> !drops && !isAtomic && !isFence;
        case ATOMIC -> !drops && isAtomic;
        case BARRIER_CALL ->
            drops && (call.owner.startsWith("dev/tricolor/barrier/") || call.name.equals("flush"));
        case RE_CHECK -> false;
      };
    }
  }

  private static boolean isRecheck(Body body, JumpInsnNode test) {
    boolean asks =
        body.operands(test, Branches.operandsOf(test)).stream()
            .flatMap(operand -> operand.insns.stream())
            .anyMatch(
                source -> source instanceof MethodInsnNode || source.getOpcode() == Opcodes.LCMP);
    return asks
        && body.instructions().stream()
            .takeWhile(node -> !node.equals(test))
            .anyMatch(
                node ->
                    node instanceof MethodInsnNode call
                        && SYNCHRONIZES.matcher(call.name).matches());
  }
}
