package dev.tricolor.runtime.internal.memory;

/** What a side table is for. The tools go by this, since a table's name is only for people. */
public enum TableRole {
  /** A part that a barrier has to itself. */
  BARRIERS_OWN,
  MARK_BITS,
  MARKING_FLAG,
  RESCAN_SET,
  LOG_ENTRIES,
  LOG_CURSORS,
  TYPE_SHAPES,
  FRAMES,
  /**
   * A card table. It is known by the part that a collector offers, and is never reserved as one.
   */
  CARDS,
  OTHER
}
