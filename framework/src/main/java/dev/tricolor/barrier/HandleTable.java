package dev.tricolor.barrier;

/** The table of a collector whose references are handles, or some of them are. */
public interface HandleTable {
  /** The slot that holds the address of a handle's object. It changes only in pauses. */
  long entryOf(long handle);

  /**
   * Whether a reference is a handle, given the header that it points to. Any other reference is its
   * object's own address. It reads no memory.
   */
  default boolean isHandle(long header) {
    return true;
  }
}
