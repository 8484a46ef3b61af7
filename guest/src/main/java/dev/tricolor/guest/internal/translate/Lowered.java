package dev.tricolor.guest.internal.translate;
import dev.tricolor.guest.internal.graph.Instruction;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import dev.tricolor.guest.internal.vm.Position;

/**
 * The detail of an instruction in a lowered graph. Such a graph has moves, arithmetic and jumps, and
 * the instructions whose opcodes are here. Its {@code ATHROW} throws what its expression gives.
 *
 * @param condition for a check: an operand or an expression, which passes unless it is zero
 * @param position for a safepoint
 * @param callsGuest whether the callee may be guest code, which can recurse
 */
record Lowered(
    Expression expression,
    @Nullable Object condition,
    @Nullable Position position,
    boolean callsGuest,
    boolean isNeverNull) {
  /** Evaluates an expression that reaches no safepoint and does not throw. */
  static final int EVALUATE = 210;

  /** Evaluates one that may do both. */
  static final int CALL = 211;

  /** Unless its condition passes, throws what its expression gives. Only that is a safepoint. */
  static final int CHECK = 212;

  static Lowered of(Instruction instruction) {
    return (Lowered) Objects.requireNonNull(instruction.detail);
  }
}
