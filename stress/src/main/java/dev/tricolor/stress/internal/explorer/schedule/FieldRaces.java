package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.internal.explorer.probe.Sites;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;

/**
 * Finds a Java field that two threads touch, one of them to write it, with no hand-over between
 * them. A hand-over is any word of memory that the first writes afterwards and the second reads
 * before, the start of a thread, or a chain of those. Whether it is ordered well enough is the
 * memory model's question, and is not asked here.
 */
final class FieldRaces {
  private static final int MAX_THREADS = 64;

  private final Scheduler scheduler;

  /** For each thread: how much it has heard of each thread's work, as a vector clock. */
  private final int[][] clocks = new int[MAX_THREADS][];

  /** By word: all that its writers had heard. */
  private final Int2ObjectHashMap<int[]> words = new Int2ObjectHashMap<>();

  private final IdentityHashMap<Object, Int2ObjectHashMap<Uses>> fields = new IdentityHashMap<>();

  private record Use(int thread, int time, int line, boolean writes) {}

  /** The last write of a field, and each thread's last read since. */
  private static final class Uses {
    final List<Use> recent = new ArrayList<>(2);
  }

  FieldRaces(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  void wrote(int thread, int word) {
    int[] clock = clockOf(thread);
    join(words.computeIfAbsent(word, unused -> new int[MAX_THREADS]), clock);
    clock[thread]++;
  }

  void read(int thread, int word) {
    int[] heard = words.get(word);
    if (heard != null) {
      join(clockOf(thread), heard);
    }
  }

  void started(int parent, int child) {
    join(clockOf(child), clockOf(parent));
    clockOf(parent)[parent]++;
  }

  void accessed(int thread, Object holder, int field, boolean writes, int line) {
    int[] clock = clockOf(thread);
    Use use = new Use(thread, clock[thread], line, writes);
    List<Use> recent =
        fields
            .computeIfAbsent(holder, unused -> new Int2ObjectHashMap<>())
            .computeIfAbsent(field, unused -> new Uses())
            .recent;
    for (Use earlier : recent) {
      if ((writes || earlier.writes) && earlier.time > clock[earlier.thread]) {
        throw scheduler.stop(report(field, earlier, use));
      }
    }
    recent.removeIf(earlier -> writes || (earlier.thread == thread && !earlier.writes));
    recent.add(use);
  }

  private FieldRace report(int field, Use first, Use second) {
    return new FieldRace(
        "%s the Java field %s, which %s %s at %s with no hand-over since"
            .formatted(
                second.writes ? "writes" : "reads",
                Sites.FIELDS.get(field),
                scheduler.nameOf(first.thread),
                first.writes ? "wrote" : "read",
                Sites.LINES.get(first.line).place()),
        Sites.LINES.get(second.line).place());
  }

  private int[] clockOf(int thread) {
    if (clocks[thread] == null) {
      clocks[thread] = new int[MAX_THREADS];
      clocks[thread][thread] = 1;
    }
    return clocks[thread];
  }

  private void join(int[] clock, int[] other) {
    for (int thread = 0; thread < scheduler.fibers.size(); thread++) {
      clock[thread] = Math.max(clock[thread], other[thread]);
    }
  }
}
