package dev.tricolor.internal.trace;

import dev.tricolor.internal.runtime.Machine;

/**
 * @deprecated Use {@link dev.tricolor.gc.trace.MarkBits}.
 */
@Deprecated
public record MarkBits(dev.tricolor.gc.trace.MarkBits bits) {
  public static MarkBits reserveForCompaction(Machine machine) {
    return new MarkBits(dev.tricolor.gc.trace.MarkBits.reserveForCompaction(machine.context()));
  }
}
