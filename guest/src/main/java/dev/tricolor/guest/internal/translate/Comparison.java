package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import dev.tricolor.guest.internal.graph.Operand;
import org.jspecify.annotations.Nullable;

/**
 * A condition on two arguments of an {@link Expression}.
 *
 * @param opcode one of those that compare two ints, whatever the type
 */
record Comparison(int opcode, Object left, Object right) {
  static Comparison notZero(Object value) {
    return new Comparison(
        IF_ICMPNE,
        value,
        value instanceof Operand operand ? Operand.constant(operand.kind, 0) : Operand.ZERO);
  }

  Comparison negated() {
    return new Comparison(IF_ICMPEQ + ((opcode - IF_ICMPEQ) ^ 1), left, right);
  }

  /** The register that this says is not null. */
  @Nullable Operand notNull() {
    return opcode == IF_ICMPNE
            && left instanceof Operand register
            && register.isReferenceRegister()
            && right instanceof Operand other
            && !other.isRegister()
        ? register
        : null;
  }
}
