package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.support.internal.text.Prose;

/** How an invocation ended. It is stored as it prints. */
public enum InvocationStatus {
  OK,
  EXHAUSTED,
  TIMED_OUT,
  CRASHED,
  /** Tricolor found a fault in the collector or barrier. */
  FAULT,
  WRONG_CHECKSUM,
  /** The configuration was not accepted, as when a heap is too small to be laid out. */
  REFUSED,
  /** By its own report the run was not what its cell says, or its pauses were lost. */
  MISMATCH;

  /** An exhausted heap or a time-out is a finding of a sweep, and no fault. */
  public boolean isFault() {
    return this == FAULT || this == CRASHED || this == WRONG_CHECKSUM;
  }

  @Override
  public String toString() {
    return Prose.spelling(this);
  }
}
