package dev.tricolor.stress.internal.sharing;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;

/** Names a cache line after what the arena keeps there. */
record LineNames(ArenaLayout arena) {
  /** Such as "cards 64–127", "mark bits, bytes 0–63" or "marking flag". */
  String of(long line) {
    for (ArenaLayout.Extent extent : arena.extents()) {
      Range range = extent.range();
      if (range.contains(line)) {
        if (extent.name().equals("cards")) {
          return "cards " + offsets(range, line);
        }
        return range.bytes() <= Arena.LINE
            ? extent.name()
            : extent.name() + ", bytes " + offsets(range, line);
      }
    }
    return arena.heap().contains(line)
        ? "heap, bytes " + offsets(arena.heap(), line)
        : "unreserved memory at 0x" + Long.toHexString(line);
  }

  private static String offsets(Range range, long line) {
    long first = line - range.start();
    return first + "–" + (Math.min(first + Arena.LINE, range.bytes()) - 1);
  }
}
