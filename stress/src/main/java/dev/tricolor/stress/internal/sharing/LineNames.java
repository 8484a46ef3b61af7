package dev.tricolor.stress.internal.sharing;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;

/** Names a cache line after what the arena keeps there. */
record LineNames(Machine machine) {
  /** Such as "cards 64–127", "mark bits, bytes 0–63" or "marking flag". */
  String of(long line) {
    ArenaLayout arena = machine.arena();
    Optional<ArenaLayout.Extent> found = arena.extentAt(line);
    if (found.isPresent()) {
      ArenaLayout.Extent table = found.get();
      if (machine.roleOf(table) == TableRole.CARDS) {
        return table.name() + " " + offsets(table.range(), line);
      }
      return table.range().bytes() <= Arena.LINE
          ? table.name()
          : table.name() + ", bytes " + offsets(table.range(), line);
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
