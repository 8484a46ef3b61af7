package dev.tricolor.stress.internal.sharing;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Map;

/** Counts what the stores of a street do to the cores' caches. */
final class Traffic {
  private static final int HOT_LINES = 10;

  private Traffic() {}

  /** Plays the rounds of one phase. */
  static SharingResult.Phase during(
      Street street, int rounds, String name, boolean firstStores, Map<String, Double> slowPaths) {
    CountingMemory memory = street.memory;
    memory.caches.resetCounts();
    memory.fences = 0;
    long stores = street.store(rounds);
    long invalidations = memory.caches.invalidations();
    return new SharingResult.Phase(
        name,
        firstStores,
        stores,
        invalidations,
        (double) invalidations / stores,
        (double) memory.caches.misses() / stores,
        (double) memory.fences / stores,
        slowPaths,
        memory.caches.hottest().stream()
            .limit(HOT_LINES)
            .map(line -> describe(street.machine, line))
            .toList());
  }

  private static SharingResult.HotLine describe(Machine machine, Caches.Line line) {
    return new SharingResult.HotLine(
        nameOf(machine, line.address), line.invalidations, line.writers.cardinality());
  }

  /** Such as "cards 64–127", "mark bits, bytes 0–63" or "marking flag". */
  private static String nameOf(Machine machine, long line) {
    ArenaLayout.Extent table = machine.arena().extentAt(line).orElse(null);
    if (table == null) {
      return machine.heap().contains(line)
          ? "heap, bytes " + offsets(machine.heap(), line)
          : "unreserved memory at 0x" + Long.toHexString(line);
    } else if (machine.roleOf(table) == TableRole.CARDS) {
      return table.name() + " " + offsets(table.range(), line);
    }
    return table.range().bytes() <= Arena.LINE
        ? table.name()
        : table.name() + ", bytes " + offsets(table.range(), line);
  }

  private static String offsets(Range range, long line) {
    long first = line - range.start();
    return first + "–" + (Math.min(first + Arena.LINE, range.bytes()) - 1);
  }
}
