package dev.tricolor.stress.model;

import java.util.Locale;

/** How far a thread's stores may lag. Loads are never reordered. The strongest comes first. */
public enum MemoryModel {
  /** Sequential consistency: every store is visible at once. */
  SC,
  /** Total store order, as on x86: stores wait in a queue, and later loads pass them. */
  TSO,
  /** Partial store order: a plain store may also pass earlier stores to other places. */
  PSO;

  /** As options and results spell it. */
  public String toLowerCase() {
    return name().toLowerCase(Locale.ROOT);
  }
}
