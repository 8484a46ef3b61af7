package dev.tricolor.cli.internal.flags;

/** {@code -XX:ParallelGCThreads}, and the number of concurrent workers that follows from it. */
final class WorkerCounts {
  static final int MAX = 256;

  private static final String CONCURRENT = "concurrent-threads";

  private WorkerCounts() {}

  /** Our collectors take a quarter, rounded up, for concurrent work. Of HotSpot's only CMS does. */
  static void inPauses(GivenFlag given, Tuning tuning) {
    Rule.within(0, MAX).apply(given, tuning);
    long workers = Math.max(1, Math.min(MAX, given.number()));
    switch (tuning.collector()) {
      case FlagTable.G1 -> tuning.suggest(given, CONCURRENT, Math.max(1, (workers + 2) / 4));
      case FlagTable.SHENANDOAH ->
          tuning.suggest(given, CONCURRENT, Math.min(workers, tuning.value(CONCURRENT)));
      case FlagTable.ZGC -> tuning.suggest(given, CONCURRENT, tuning.value(CONCURRENT));
      default -> {}
    }
  }
}
