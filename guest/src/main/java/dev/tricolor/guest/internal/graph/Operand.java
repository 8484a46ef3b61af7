package dev.tricolor.guest.internal.graph;

import dev.tricolor.guest.internal.classfile.ValueKind;

/** A register, or a constant. A register holds values of one kind only. */
public final class Operand {
  public static final Operand ZERO = constant(ValueKind.INT, 0);
  public static final Operand NULL = constant(ValueKind.REFERENCE, 0);
  public static final int NO_LOCAL = -1;

  public final ValueKind kind;

  /** The register's number in its graph, or -1 for a constant. */
  public final int index;

  public final long bits;

  /** The local variable that the register stands for. */
  public final int local;

  Operand(ValueKind kind, int index, long bits, int local) {
    this.kind = kind;
    this.index = index;
    this.bits = bits;
    this.local = local;
  }

  public static Operand constant(ValueKind kind, long bits) {
    return new Operand(kind, -1, bits, NO_LOCAL);
  }

  public boolean isRegister() {
    return index >= 0;
  }

  public boolean isReferenceRegister() {
    return index >= 0 && kind == ValueKind.REFERENCE;
  }
}
