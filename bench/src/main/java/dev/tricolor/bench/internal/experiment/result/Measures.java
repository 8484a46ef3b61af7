package dev.tricolor.bench.internal.experiment.result;

import java.util.List;

/**
 * The names of an invocation's measures. Times and counts are for one timed iteration, and
 * percentiles over all of them. A measure that does not apply is absent.
 *
 * <p>A Tricolor cell also has "pause.NAME.ms" and "phase.NAME.ms" for each kind of pause and phase,
 * the same with "meanMs" for one of them, and "figure.NAME" for each of its collector's figures.
 */
public final class Measures {
  public static final String WALL = "wallMs";
  public static final String CPU = "cpuMs";

  /** Wall time outside pauses. */
  public static final String MUTATOR = "mutatorMs";

  public static final String PAUSED = "pausedMs";

  /** The time for which single mutators were held up outside pauses. Only Tricolor tells. */
  public static final String STALLED = "stalledMs";

  public static final String PAUSES = "pauses";
  public static final String PAUSE_P50 = "pauseP50Ms";
  public static final String PAUSE_P95 = "pauseP95Ms";
  public static final String PAUSE_P99 = "pauseP99Ms";
  public static final String PAUSE_MAX = "pauseMaxMs";

  /** The percentage of pauses no longer than the cell's pause goal, where it has one. */
  public static final String WITHIN_GOAL = "pausesWithinGoalPercent";

  /** In all timed iterations together. */
  public static final String REQUESTS = "requests";

  public static final String REQUEST_P50 = "requestP50Ms";
  public static final String REQUEST_P99 = "requestP99Ms";
  public static final String REQUEST_P999 = "requestP999Ms";
  public static final String REQUEST_P9999 = "requestP9999Ms";
  public static final String REQUEST_MAX = "requestMaxMs";

  public static final String HEAP = "heapBytes";

  /** The process's peak. */
  public static final String RESIDENT = "residentBytes";

  /** What a whole-heap collection leaves after the last iteration. */
  public static final String LIVE = "liveBytes";

  /** Of the JVM under a Tricolor heap, in all timed iterations together. */
  public static final String HOST_COLLECTIONS = "hostCollections";

  /** The mean number of cores that other processes kept busy. */
  public static final String OTHER_CORES = "otherCores";

  /** Those above. */
  public static final List<String> COMMON =
      List.of(
          WALL,
          CPU,
          MUTATOR,
          PAUSED,
          STALLED,
          PAUSES,
          PAUSE_P50,
          PAUSE_P95,
          PAUSE_P99,
          PAUSE_MAX,
          WITHIN_GOAL,
          REQUESTS,
          REQUEST_P50,
          REQUEST_P99,
          REQUEST_P999,
          REQUEST_P9999,
          REQUEST_MAX,
          HEAP,
          RESIDENT,
          LIVE,
          HOST_COLLECTIONS,
          OTHER_CORES);

  private Measures() {}
}
