package dev.tricolor.stress.model;

import java.util.Locale;

/** How far a thread's accesses may be reordered. The strongest comes first. */
public enum MemoryModel {
  /** Sequential consistency: every store is visible at once. */
  SC,
  /** Total store order, as on x86: stores wait in a queue, and later loads pass them. */
  TSO,
  /** Partial store order: a plain store may also pass earlier stores to other places. */
  PSO,
  /** As on ARMv8: stores wait as under PSO, and a load may read a value that is out of date. */
  ARM;

  /** As options and results spell it. */
  public String toLowerCase() {
    return name().toLowerCase(Locale.ROOT);
  }
}
