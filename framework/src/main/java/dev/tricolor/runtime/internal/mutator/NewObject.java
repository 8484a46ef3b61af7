package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.memory.Memory;

/** The stores that turn room in an allocation buffer into an object. */
public final class NewObject {
  private NewObject() {}

  /**
   * Zeroes an object and writes its header. Zeroing whole buffers ahead is slower: its cache misses
   * overlap with no other work.
   */
  public static void format(Memory memory, long object, long end, long header) {
    memory.storeLong(end - 8, 0);
    if (end - object > 16) {
      memory.storeLong(object + 8, 0);
      if (end - object > 24) {
        zeroMiddle(memory, object, end);
      }
    }
    memory.storeLong(object, header);
  }

  private static void zeroMiddle(Memory memory, long object, long end) {
    memory.storeLong(object + 16, 0);
    memory.storeLong(end - 16, 0);
    if (end - object > 40) {
      memory.fill(object + 24, end - object - 40, (byte) 0);
    }
  }
}
