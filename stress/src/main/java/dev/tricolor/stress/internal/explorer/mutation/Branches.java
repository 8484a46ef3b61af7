package dev.tricolor.stress.internal.explorer.mutation;

import static dev.tricolor.stress.internal.explorer.instrument.Instrumenter.executed;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/** Drops and negates tests, and ends loops after one turn. */
record Branches(Body body, Edits edits) {
  void mutate() {
    for (AbstractInsnNode node : body.instructions()) {
      if (node instanceof JumpInsnNode jump && isTest(jump)) {
        String condition = new Expressions(body).condition(jump);
        Optional<Integer> loop = loopEndedBy(jump);
        if (loop.isPresent()) {
          once(jump, loop.get(), condition);
        } else {
          outcomesWithout(jump).forEach(holds -> fix(jump, condition, holds));
        }
        JumpInsnNode negated = new JumpInsnNode(opposite(jump.getOpcode()), jump.label);
        edits.replace(jump, "negate " + condition, negated);
      }
    }
  }

  static int operandsOf(JumpInsnNode jump) {
    return jump.getOpcode() >= Opcodes.IF_ICMPEQ && jump.getOpcode() <= Opcodes.IF_ACMPNE ? 2 : 1;
  }

  private static boolean isTest(JumpInsnNode jump) {
    return jump.getOpcode() != Opcodes.GOTO
        && !(jump.getPrevious() instanceof FieldInsnNode field
            && field.name.equals("$assertionsDisabled"));
  }

  /**
   * Without its test, guarded code always runs, an early exit is never taken, and of two arms
   * either may be the one that remains.
   */
  private List<Boolean> outcomesWithout(JumpInsnNode jump) {
    int next = executed(jump.getNext()).getOpcode();
    if (next == Opcodes.RETURN
        || next == Opcodes.GOTO
        || returnsAtOnce(jump)
        || throwsAtOnce(jump)) {
      return List.of(false);
    }
    boolean hasElse =
        jump.label.getPrevious() instanceof JumpInsnNode skip
            && skip.getOpcode() == Opcodes.GOTO
            && body.indexOf(skip.label) > body.indexOf(jump.label);
    return hasElse ? List.of(true, false) : List.of(true);
  }

  private void fix(JumpInsnNode jump, String condition, boolean holds) {
    List<AbstractInsnNode> code = Body.discard(body.operands(jump, operandsOf(jump)));
    code.add(new InsnNode(holds ? Opcodes.ICONST_1 : Opcodes.ICONST_0));
    code.add(new JumpInsnNode(Opcodes.IFEQ, jump.label));
    String outcome = holds ? " (always true)" : " (never true)";
    edits.replace(jump, "drop the test " + condition + outcome, code);
  }

  /** As in {@code if (isGood(reference)) return reference;}. */
  private static boolean returnsAtOnce(JumpInsnNode jump) {
    AbstractInsnNode value = executed(jump.getNext());
    return value.getOpcode() <= Opcodes.ALOAD
        && executed(value.getNext()).getOpcode() >= Opcodes.IRETURN
        && executed(value.getNext()).getOpcode() <= Opcodes.ARETURN;
  }

  private static boolean throwsAtOnce(JumpInsnNode jump) {
    AbstractInsnNode node = jump.getNext();
    while (node != null && !(node instanceof FrameNode) && node.getOpcode() != Opcodes.ATHROW) {
      node = node.getNext();
    }
    return node != null && node.getOpcode() == Opcodes.ATHROW;
  }

  /** The index of a loop's first label, if this jump leaves the loop from its head. */
  private Optional<Integer> loopEndedBy(JumpInsnNode jump) {
    int at = body.indexOf(jump);
    if (body.indexOf(jump.label) < at) {
      return Optional.empty();
    }
    AbstractInsnNode head = jump.getPrevious();
    while (head != null && !(head instanceof FrameNode) && !(head instanceof JumpInsnNode)) {
      head = head.getPrevious();
    }
    for (AbstractInsnNode node : body.instructions()) {
      if (head instanceof FrameNode
          && node instanceof JumpInsnNode back
          && executed(back.label).equals(executed(head))
          && at < body.indexOf(back)
          && body.indexOf(back) < body.indexOf(jump.label)) {
        return Optional.of(body.indexOf(back.label));
      }
    }
    return Optional.empty();
  }

  private void once(JumpInsnNode exit, int head, String condition) {
    int at = body.indexOf(exit);
    edits.add(
        at,
        "weaken the loop while " + condition + " to one turn",
        (type, code) -> {
          LabelNode end = ((JumpInsnNode) code.get(at)).label;
          for (int i = at + 1; i < code.indexOf(end); i++) {
            if (code.get(i) instanceof JumpInsnNode back && back.label.equals(code.get(head))) {
              back.label = end;
            }
          }
        });
  }

  /** Opposite jumps have neighbouring opcodes. */
  private static int opposite(int opcode) {
    return opcode >= Opcodes.IFNULL ? opcode ^ 1 : ((opcode + 1) ^ 1) - 1;
  }
}
