package dev.tricolor.stress.internal.sharing;

import dev.tricolor.gc.Arena;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which cores hold each cache line, under a write-invalidate protocol such as MESI. A read adds a
 * holder; a write leaves the writer as the only one. The caches are unbounded, so every event that
 * is counted comes from sharing.
 */
final class Caches {
  private final Map<Long, Line> lines = new HashMap<>();

  /** The counts of one line. */
  static final class Line {
    final long address;
    final BitSet writers = new BitSet();

    /** Copies that a write took from other cores. */
    long invalidations;

    /** Accesses by a core whose copy had been taken. */
    long misses;

    private final BitSet holders = new BitSet();
    private final BitSet formerHolders = new BitSet();

    private Line(long address) {
      this.address = address;
    }
  }

  /** Zeroes the counts. Cores keep the lines that they hold. */
  void resetCounts() {
    for (Line line : lines.values()) {
      line.invalidations = 0;
      line.misses = 0;
      line.writers.clear();
    }
  }

  long invalidations() {
    return lines.values().stream().mapToLong(line -> line.invalidations).sum();
  }

  long misses() {
    return lines.values().stream().mapToLong(line -> line.misses).sum();
  }

  /** The lines with any invalidations, most first. */
  List<Line> hottest() {
    return lines.values().stream()
        .filter(line -> line.invalidations > 0)
        .sorted(
            Comparator.<Line>comparingLong(line -> -line.invalidations)
                .thenComparingLong(line -> line.address))
        .toList();
  }

  void access(int core, long address, long bytes, boolean write) {
    for (long at = address; at < address + bytes; at = (at | (Arena.LINE - 1)) + 1) {
      Line line = lines.computeIfAbsent(at & -Arena.LINE, Line::new);
      if (!line.holders.get(core) && line.formerHolders.get(core)) {
        line.misses++;
      }
      if (write) {
        line.holders.clear(core);
        line.invalidations += line.holders.cardinality();
        line.formerHolders.or(line.holders);
        line.holders.clear();
        line.writers.set(core);
      }
      line.holders.set(core);
    }
  }
}
