package dev.tricolor.bench.internal.peer;

import dev.tricolor.collectors.internal.g1.G1;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is compared, and how often.
 *
 * @param rounds how many JVMs each side of each cell gets
 */
record Suite(List<Cell> cells, int rounds) {
  private static final Job TREES = new Job("binary-trees", Map.of("depth", "18"), "256m", 1, 2);
  private static final Job GCBENCH = new Job("gcbench", Map.of("rounds", "2"), "256m", 2, 2);
  private static final List<Job> OTHERS =
      List.of(
          new Job("splay", Map.of("runs", "300"), "256m", 1, 2),
          new Job("ring", Map.of("messages", "400000", "window", "50000"), "256m", 1, 2),
          new Job("queue", Map.of("messages", "3000000"), "256m", 2, 2),
          new Job("churn", Map.of("allocate", "128m"), "256m", 1, 2));

  /** Both workloads as they come, each in a heap of three times its 35 MB of live objects. */
  private static final List<Job> THRICE_LIVE =
      List.of(
          new Job("splay", Map.of("nodes", "8000", "runs", "1000"), "106m", 2, 2),
          new Job("churn", Map.of("live", "32m", "allocate", "256m"), "104m", 2, 2));

  private static final List<Peer> G1 =
      List.of(
          new Peer("g1", "-XX:+UseG1GC", true),
          new Peer("g1", "-XX:+UseG1GC", true, List.of("-XX:MaxGCPauseMillis=10")));

  /** Churn with 50 MB and 500 MB in its table, again in three times the live size. */
  private static final List<Job> GROWING =
      List.of(
          new Job("churn", Map.of("live", "50m", "allocate", "400m"), "162m", 1, 2),
          new Job("churn", Map.of("live", "500m", "allocate", "2g"), "1620m", 1, 1));

  private static final List<String> ONE_THREAD =
      List.of("-XX:ParallelGCThreads=1", "-XX:ConcGCThreads=1");

  private static final List<Peer> RELOCATING =
      List.of(
          new Peer("shenandoah", "-XX:+UseShenandoahGC", false, ONE_THREAD),
          new Peer("zgc", "-XX:+UseZGC", false, ONE_THREAD));

  /** The workers of every parallel collector, on both sides. */
  private static final int GC_THREADS = 2;

  static Suite named(String mode) {
    List<Job> trees = List.of(TREES, GCBENCH);
    return switch (mode) {
      case "short" -> new Suite(cells(trees, 1).toList(), 3);
      case "full" -> new Suite(Stream.concat(cells(trees, 1, 2), cells(OTHERS, 1)).toList(), 4);
      case "g1" -> new Suite(cells(THRICE_LIVE, G1, 1).toList(), 4);
      case "relocating" -> new Suite(cells(THRICE_LIVE, RELOCATING, 1).toList(), 4);
      case "pauses" -> new Suite(cells(GROWING, RELOCATING, 1).toList(), 3);
      default ->
          throw Suggestions.unknown(
              "mode", mode, List.of("short", "full", "g1", "relocating", "pauses"));
    };
  }

  private static Stream<Cell> cells(List<Job> jobs, int... threadCounts) {
    return cells(jobs, Peer.ALL, threadCounts);
  }

  private static Stream<Cell> cells(List<Job> jobs, List<Peer> peers, int... threadCounts) {
    List<Cell> cells = new ArrayList<>();
    for (Job job : jobs) {
      for (Peer peer : peers) {
        for (int threads : threadCounts) {
          cells.add(new Cell(job, peer, threads, peer.parallel() ? GC_THREADS : 1));
        }
      }
    }
    return cells.stream();
  }

  /** Takes a number of rounds, or the name of the one workload or collector to keep. */
  Suite narrowed(String word) {
    if (word.matches("\\d{1,4}")) {
      int count = Integer.parseInt(word);
      if (count < 2) {
        throw new BadInputException("an interval needs at least 2 rounds, not " + count);
      }
      return new Suite(cells, count);
    }
    List<Cell> kept = cells.stream().filter(cell -> names(cell).anyMatch(word::equals)).toList();
    if (kept.isEmpty()) {
      List<String> known = cells.stream().flatMap(Suite::names).distinct().toList();
      throw Suggestions.unknown("workload or collector", word, known);
    }
    return new Suite(kept, rounds);
  }

  private static Stream<String> names(Cell cell) {
    return Stream.of(cell.job().workload(), cell.peer().collector());
  }
}
