package dev.tricolor.bench.internal.experiment.result;

import java.util.ArrayList;
import java.util.List;

/**
 * The names of an invocation's measures. Times and counts are for one timed iteration, and
 * percentiles over all of them. A measure that does not apply is absent.
 *
 * <p>A Tricolor cell also has "pause.NAME.ms" and "phase.NAME.ms" for each kind of pause and phase,
 * the same with "meanMs" for one of them, and "figure.NAME" for each of its collector's figures.
 */
public final class Measures {
  private static final List<String> NAMES = new ArrayList<>();

  public static final String WALL = common("wallMs");
  public static final String CPU = common("cpuMs");

  /** Wall time outside pauses. */
  public static final String MUTATOR = common("mutatorMs");

  public static final String PAUSED = common("pausedMs");

  /** The time for which single mutators were held up outside pauses. Only Tricolor tells. */
  public static final String STALLED = common("stalledMs");

  public static final String PAUSES = common("pauses");
  public static final String PAUSE_P50 = common("pauseP50Ms");
  public static final String PAUSE_P95 = common("pauseP95Ms");
  public static final String PAUSE_P99 = common("pauseP99Ms");
  public static final String PAUSE_MAX = common("pauseMaxMs");

  /** The percentage of pauses no longer than the cell's pause goal, where it has one. */
  public static final String WITHIN_GOAL = common("pausesWithinGoalPercent");

  /** In all timed iterations together. */
  public static final String REQUESTS = common("requests");

  public static final String REQUEST_P50 = common("requestP50Ms");
  public static final String REQUEST_P99 = common("requestP99Ms");
  public static final String REQUEST_P999 = common("requestP999Ms");
  public static final String REQUEST_P9999 = common("requestP9999Ms");
  public static final String REQUEST_MAX = common("requestMaxMs");

  public static final String HEAP = common("heapBytes");

  /** The process's peak. */
  public static final String RESIDENT = common("residentBytes");

  /** What a whole-heap collection leaves after the last iteration. */
  public static final String LIVE = common("liveBytes");

  /** Of the JVM under a Tricolor heap, in all timed iterations together. */
  public static final String HOST_COLLECTIONS = common("hostCollections");

  /** The mean number of cores that other processes kept busy. */
  public static final String OTHER_CORES = common("otherCores");

  /** Those above. */
  public static final List<String> COMMON = List.copyOf(NAMES);

  private Measures() {}

  private static String common(String name) {
    NAMES.add(name);
    return name;
  }
}
