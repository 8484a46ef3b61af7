package dev.tricolor.gc;

/** Something that a {@link CollectorDesign} declares of its collector. */
public enum Trait {
  /** An object's address can change. */
  MOVES,
  /** It copies objects while mutators run, behind a load barrier. */
  MOVES_CONCURRENTLY,
  /** It has young collections, which rely on a barrier to remember pointers from older objects. */
  GENERATIONAL,
  /** It has a cycle, some steps of which run between or beside the mutators' own work. */
  CONCURRENT,
  /** Several workers can share a phase. */
  PARALLEL,
  /** It is meant to keep some garbage for ever. */
  LEAKS,
  /** Its slots carry colours, so they are 8 bytes wide. */
  COLOURED_SLOTS,
  /**
   * Its allocation buffers are large by default. That keeps threads' cards on separate cache lines,
   * but makes them poll too seldom for a collector that works beside them.
   */
  LARGE_BUFFERS,
  /**
   * It has no generations, but a young collection frees what has died since the last one without
   * tracing the rest, as deferred counting does.
   */
  YOUNG_COLLECTIONS
}
