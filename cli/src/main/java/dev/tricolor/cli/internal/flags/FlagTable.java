package dev.tricolor.cli.internal.flags;

import static dev.tricolor.cli.internal.flags.Flag.collector;
import static dev.tricolor.cli.internal.flags.Flag.remainder;
import static dev.tricolor.cli.internal.flags.Flag.toggle;
import static dev.tricolor.cli.internal.flags.Flag.value;
import static dev.tricolor.cli.internal.flags.Flag.words;

import java.util.List;
import java.util.Map;

/** HotSpot's flags that have a meaning here. A new flag is one line of {@link #FLAGS}. */
public final class FlagTable {
  static final String COLLECTOR = "(collector)";
  static final String IGNORE_UNKNOWN = "(ignore)";
  static final String CONDITIONAL_CARD = "(cond-card)";
  static final String UNLOCK = "(unlock)";
  static final String RAM = "(ram)";
  static final String MAX_RAM_PERCENT = "(max-ram)";
  static final String MIN_RAM_PERCENT = "(min-ram)";
  static final String INITIAL_RAM_PERCENT = "(initial-ram)";

  /** What the flags that are no plain setting do. */
  static final Map<String, String> INDIRECT =
      Map.of(
          IGNORE_UNKNOWN, "list and ignore flags that have no meaning for the run",
          CONDITIONAL_CARD, "the barrier cond-card in place of card",
          UNLOCK, "nothing: no flag is locked",
          RAM, "the memory that the percentages refer to",
          MAX_RAM_PERCENT, "the heap as a share of memory, unless its size is given",
          MIN_RAM_PERCENT, "the same where the share is under 125m",
          INITIAL_RAM_PERCENT, "initial-heap as a share of memory");

  public static final List<Flag> FLAGS =
      List.of(
          collector("UseEpsilonGC", "epsilon"),
          collector("UseSerialGC", "serial"),
          collector("UseParallelGC", "parallel"),
          collector("UseConcMarkSweepGC", "cms"),
          collector("UseTrainGC", "train").orShort("-Xincgc"),
          collector("UseG1GC", "g1"),
          collector("UseShenandoahGC", "shenandoah"),
          collector("UseZGC", "zgc"),
          value("MaxHeapSize", "heap").orShort("-Xmx"),
          value("InitialHeapSize", "initial-heap").orShort("-Xms"),
          value("NewSize", "young-size").orShort("-Xmn"),
          value("MaxNewSize", "young-size"),
          value("MaxRAM", RAM),
          value("MaxRAMPercentage", MAX_RAM_PERCENT),
          value("MinRAMPercentage", MIN_RAM_PERCENT),
          value("InitialRAMPercentage", INITIAL_RAM_PERCENT),
          value("GCTimeRatio", "gc-time-ratio"),
          toggle("ClassUnloading", "class-unloading").orShort("-Xnoclassgc"),
          value("NewRatio", "new-ratio"),
          value("SurvivorRatio", "survivor-ratio"),
          value("MaxTenuringThreshold", "max-tenuring-threshold"),
          value("TargetSurvivorRatio", "target-survivor-percent"),
          value("PretenureSizeThreshold", "large-object-size"),
          value("TLABSize", "tlab-size"),
          value("GCCardSizeInBytes", "card-size"),
          value("ParallelGCThreads", "gc-threads"),
          value("ConcGCThreads", "concurrent-threads"),
          words("YoungPLABSize", "plab-size"),
          words("OldPLABSize", "old-plab-size"),
          toggle("ResizePLAB", "resize-plabs"),
          toggle("UseParallelOldGC", "old", "parallel", "serial"),
          value("MarkSweepDeadRatio", "dead-percent"),
          value("InitiatingHeapOccupancyPercent", "initiating-percent"),
          value("CMSInitiatingOccupancyFraction", "initiating-percent"),
          toggle("UseCMSInitiatingOccupancyOnly", "initiating-only"),
          toggle("UseParNewGC", "parallel-young"),
          toggle("CMSPrecleaningEnabled", "preclean"),
          value("CMSMaxAbortablePrecleanTime", "abortable-preclean-ms"),
          value("CMSAbortablePrecleanWaitMillis", "abortable-preclean-wait-ms"),
          value("CMSAbortablePrecleanMinWorkPerIteration", "abortable-preclean-min-cards"),
          value("CMSScheduleRemarkEdenSizeThreshold", "remark-eden-size"),
          value("CMSScheduleRemarkEdenPenetration", "remark-eden-percent"),
          toggle("CMSParallelInitialMarkEnabled", "parallel-initial-mark"),
          toggle("CMSParallelRemarkEnabled", "parallel-remark"),
          toggle("CMSIncrementalMode", "incremental"),
          value("CMSIncrementalDutyCycle", "duty-cycle"),
          value("CMSIncrementalDutyCycleMin", "min-duty-cycle"),
          toggle("CMSIncrementalPacing", "automatic-duty-cycle"),
          value("CMSIncrementalSafetyFactor", "duty-cycle-safety-percent"),
          value("MaxGCPauseMillis", "pause-goal-ms"),
          value("G1HeapRegionSize", "region-size"),
          value("G1ReservePercent", "reserve-percent"),
          value("G1NewSizePercent", "min-young-percent"),
          value("G1MaxNewSizePercent", "max-young-percent"),
          value("G1MixedGCLiveThresholdPercent", "live-threshold-percent"),
          value("G1HeapWastePercent", "heap-waste-percent"),
          value("G1MixedGCCountTarget", "mixed-count-target"),
          value("G1OldCSetRegionThresholdPercent", "max-old-percent"),
          toggle("G1EvacuationFailureALot", "copy-failure-percent", "50", "0"),
          toggle("G1UseAdaptiveIHOP", "adaptive-initiation"),
          toggle("G1UseConcRefinement", "refinement-rounds", "4", "0"),
          value("ShenandoahRegionSize", "region-size"),
          value("ShenandoahEvacReserve", "reserve-percent"),
          remainder("ShenandoahGarbageThreshold", "live-threshold-percent"),
          toggle("ShenandoahPacing", "pacing"),
          toggle("ShenandoahVerify", "verify"),
          toggle("ShenandoahOOMDuringEvacALot", "copy-failure-percent", "50", "0"),
          remainder("ZFragmentationLimit", "live-threshold-percent"),
          toggle("UseCondCardMark", CONDITIONAL_CARD),
          toggle("UseCompressedOops", "compressed-refs"),
          toggle("UnlockExperimentalVMOptions", UNLOCK),
          toggle("UnlockDiagnosticVMOptions", UNLOCK),
          toggle("IgnoreUnrecognizedVMOptions", IGNORE_UNKNOWN));

  private FlagTable() {}
}
