package dev.tricolor.stress.internal.memory;

/** The read-modify-write operations of {@link InterceptedMemory}. */
public enum Atomic {
  COMPARE_AND_SET,
  EXCHANGE,
  ADD,
  OR,
  AND;

  /** The value left in memory. A failed compare-and-set leaves the old one. */
  public long apply(long old, long expected, long operand) {
    return switch (this) {
      case COMPARE_AND_SET -> old == expected ? operand : old;
      case EXCHANGE -> operand;
      case ADD -> old + operand;
      case OR -> old | operand;
      case AND -> old & operand;
    };
  }
}
