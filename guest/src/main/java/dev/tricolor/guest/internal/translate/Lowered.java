package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The detail of an instruction in a lowered graph. Such a graph has moves, arithmetic, switches and
 * gotos, and the instructions whose opcodes are here. Its {@code ATHROW} throws what its expression
 * gives.
 *
 * @param position for a safepoint
 * @param callsGuest whether the callee may be guest code, which can recurse
 */
record Lowered(
    Expression expression,
    List<Comparison> conditions,
    @Nullable Position position,
    boolean callsGuest,
    boolean isNeverNull) {
  /** Evaluates an expression that reaches no safepoint and does not throw. */
  static final int EVALUATE = 210;

  /** Evaluates one that may do both. */
  static final int CALL = 211;

  /** Unless all its conditions hold, throws what its expression gives. Only that is a safepoint. */
  static final int CHECK = 212;

  /** Goes to its first target if its condition holds, and otherwise to its second. */
  static final int BRANCH = 213;

  /** Its operands are the registers that it reads. */
  Instruction toInstruction(int opcode, @Nullable Operand result) {
    List<Operand> operands = new ArrayList<>();
    Expression.addOperands(expression, operands);
    for (Comparison condition : conditions) {
      Expression.addOperands(condition.left(), operands);
      Expression.addOperands(condition.right(), operands);
    }
    Instruction instruction = new Instruction(opcode, -1, result, operands.toArray(new Operand[0]));
    instruction.detail = this;
    return instruction;
  }

  /**
   * Evaluates one like {@link #EVALUATE}, and goes to its second target if that takes a {@link
   * Detour}.
   */
  static final int ATTEMPT = 214;

  /** The instruction with other arguments. It is a move if its expression becomes an operand. */
  static Instruction rewrite(Instruction instruction, UnaryOperator<Object> replace) {
    if (!(instruction.detail instanceof Lowered old)) {
      return instruction;
    }
    List<Comparison> conditions = new ArrayList<>();
    for (Comparison each : old.conditions) {
      conditions.add(
          new Comparison(each.opcode(), replace.apply(each.left()), replace.apply(each.right())));
    }
    Object expression = replace.apply(old.expression);
    if (expression instanceof Operand value) {
      return new Instruction(Instruction.MOVE, instruction.bci, instruction.result, value);
    }
    return new Lowered(
            (Expression) expression, conditions, old.position, old.callsGuest, old.isNeverNull)
        .toInstruction(instruction.opcode, instruction.result)
        .to(instruction.targets);
  }

  static Lowered of(Instruction instruction) {
    return (Lowered) Objects.requireNonNull(instruction.detail);
  }
}
