package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Setup;
import dev.tricolor.bench.internal.twin.TwinRun;
import dev.tricolor.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** HotSpot's collectors, under the names of ours. */
public final class HotSpot {
  private static final SortedMap<String, String> FLAGS =
      new TreeMap<>(
          Map.of(
              "epsilon",
              "UseEpsilonGC",
              "serial",
              "UseSerialGC",
              "parallel",
              "UseParallelGC",
              "cms",
              "UseConcMarkSweepGC",
              "g1",
              "UseG1GC",
              "shenandoah",
              "UseShenandoahGC",
              "zgc",
              "UseZGC"));

  private HotSpot() {}

  public static boolean hasWorkers(String collector) {
    return !collector.equals("serial") && !collector.equals("epsilon");
  }

  /** Refuses a workload without a twin, and a setup that the JDK does not have. */
  public static void check(Cell cell, Jdks jdks) {
    TwinRun.check(cell.work().workload(), cell.work().parameters());
    List<String> flags = flags(cell.setup());
    jdks.get(cell.setup().jdk()).requireAccepts(flags);
  }

  static List<String> flags(Setup setup) {
    String collector = FLAGS.get(setup.collector());
    if (collector == null) {
      throw Suggestions.unknown("HotSpot collector", setup.collector(), FLAGS.keySet());
    }
    List<String> flags =
        new ArrayList<>(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+" + collector));
    if (setup.gcThreads() != null) {
      flags.add("-XX:ParallelGCThreads=" + setup.gcThreads());
    }
    flags.addAll(setup.flags());
    return flags;
  }
}
