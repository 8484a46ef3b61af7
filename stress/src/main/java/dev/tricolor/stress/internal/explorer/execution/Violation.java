package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.trial.Fault;

/** Thrown by the oracles, to end the execution. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Fault.Kind kind;
  final long address;
  final int node;

  Violation(Fault.Kind kind, long address, int node, String detail) {
    super(detail, null, false, false);
    this.kind = kind;
    this.address = address;
    this.node = node;
  }
}
