package dev.tricolor.barrier;

/** The table of a collector whose references are handles. */
public interface HandleTable {
  /** The slot that holds the address of a handle's object. It changes only in pauses. */
  long entryOf(long handle);
}
