package dev.tricolor.runtime.internal.object;

import dev.tricolor.memory.Memory;

/** How every evacuator copies an object. */
public final class ObjectCopy {
  /** Above this, a call to the bulk copy is cheaper than a loop. */
  private static final long SMALL = 40;

  private ObjectCopy() {}

  /** Gives a copy this header and the rest of the object. */
  public static void fill(Memory memory, long copy, long object, long header, long bytes) {
    memory.storeLong(copy, header);
    if (bytes > SMALL) {
      memory.copy(object + Header.BYTES, copy + Header.BYTES, bytes - Header.BYTES);
    } else {
      // Here and in the tracers, "!=" keeps C2 from unrolling a loop that runs a few times.
      for (long offset = Header.BYTES; offset != bytes; offset += 8) {
        memory.storeLong(copy + offset, memory.loadLong(object + offset));
      }
    }
  }
}
