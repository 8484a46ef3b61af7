package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.result.AskedFlags;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.ZgcModes;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.support.internal.text.Suggestions;
import dev.tricolor.workload.internal.twin.Twins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** HotSpot's collectors, under the names of ours. */
public final class HotSpot {
  private static final Map<String, String> FLAGS =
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
          "UseZGC",
          "generational-zgc",
          "UseZGC");

  private HotSpot() {}

  public static boolean hasWorkers(String collector) {
    return !collector.equals("serial") && !collector.equals("epsilon");
  }

  /**
   * Refuses a workload without a twin, a setup that the JDK does not have, and a cell that would
   * run with another collector, heap or number of workers than it says.
   */
  public static void check(Cell cell, Jdks jdks) {
    Twins.create(cell.work().workload(), new Settings(cell.work().parameters()));
    List<String> flags = flags(cell.setup());
    Jdk jdk = jdks.get(cell.setup().jdk());
    Optional<String> complaint = FlagTrials.of(jdk).complaint(flags);
    if (complaint.isPresent()) {
      throw new BadInputException("JDK " + jdk.feature() + " does not start: " + complaint.get());
    }
    FlagProbe probe = FlagProbe.of(jdk, flags);
    requireCollector(cell.setup(), probe);
    requireHeap(cell, jdk, probe);
    requireWorkers(cell.setup());
  }

  /** HotSpot takes a heap as it is only if it is a multiple of this power of two. */
  public static long heapStep(CellSetup setup, Jdk jdk) {
    return FlagProbe.of(jdk, flags(setup)).heapStep();
  }

  /**
   * Rounds a heap up to a multiple of the step, and of the regions that G1 and Shenandoah choose
   * for a large one: the power of two that makes at most 2,048 of them.
   */
  public static long wholeHeap(long bytes, long step) {
    long unit = Math.max(step, Long.highestOneBit(2 * bytes - 1) / 2048);
    return (bytes + unit - 1) / unit * unit;
  }

  private static void requireCollector(CellSetup setup, FlagProbe probe) {
    for (Map.Entry<String, String> each : FLAGS.entrySet()) {
      if (probe.isOn(each.getValue()) && !each.getValue().equals(FLAGS.get(setup.collector()))) {
        throw new BadInputException(
            "JDK %s would run %s, not %s: it has no such collector, or these flags choose another"
                .formatted(setup.jdk(), ZgcModes.hotSpotName(each.getKey()), setup.collector()));
      }
    }
  }

  private static void requireHeap(Cell cell, Jdk jdk, FlagProbe probe) {
    if (probe.replacesHeap()) {
      throw new BadInputException(
          "the key heaps gives the heap's size, and these flags set another: "
              + String.join(" ", cell.setup().flags()));
    }
    long step = probe.heapStep();
    long bytes = Sizes.parse(cell.heap()).orElse(0);
    if (bytes % step != 0 && bytes < FlagProbe.ROUND_HEAP) {
      // Shenandoah gives a smaller heap smaller regions.
      FlagProbe nearer = FlagProbe.of(jdk, flags(cell.setup()), Long.highestOneBit(bytes));
      boolean answered = nearer.heapStep() > 1 && nearer.heapStep() < nearer.roundHeap();
      step = answered && !nearer.replacesHeap() ? nearer.heapStep() : step;
    }
    if (bytes % step != 0) {
      String rounded = Sizes.format((bytes / step + 1) * step);
      throw new BadInputException(
          "HotSpot's %s would round a heap of %s up to %s; give a multiple of %s, which every cell takes as it is"
              .formatted(cell.setup().collector(), cell.heap(), rounded, Sizes.format(step)));
    }
  }

  private static void requireWorkers(CellSetup setup) {
    Integer workers = setup.gcThreads();
    String flag = AskedFlags.of(setup).values().get("ParallelGCThreads");
    if (workers != null && flag != null && !flag.equals(workers.toString())) {
      throw new BadInputException(
          "-XX:ParallelGCThreads=" + flag + " conflicts with gc-threads = " + workers);
    }
  }

  static List<String> flags(CellSetup setup) {
    String collector = FLAGS.get(setup.collector());
    if (collector == null) {
      throw Suggestions.unknown(
          "HotSpot collector", setup.collector(), new TreeSet<>(FLAGS.keySet()));
    }
    List<String> flags =
        new ArrayList<>(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+" + collector));
    if (ZgcModes.needsFlag(setup)) {
      flags.add("-XX:+ZGenerational");
    }
    if (setup.gcThreads() != null) {
      flags.add("-XX:ParallelGCThreads=" + setup.gcThreads());
    }
    flags.addAll(setup.flags());
    return flags;
  }
}
