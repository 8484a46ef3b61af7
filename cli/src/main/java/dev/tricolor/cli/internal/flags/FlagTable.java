package dev.tricolor.cli.internal.flags;

import static dev.tricolor.cli.internal.flags.Rule.JOINT;
import static dev.tricolor.cli.internal.flags.Rule.either;
import static dev.tricolor.cli.internal.flags.Rule.garbagePercent;
import static dev.tricolor.cli.internal.flags.Rule.regionSize;
import static dev.tricolor.cli.internal.flags.Rule.whenOn;
import static dev.tricolor.cli.internal.flags.Rule.within;
import static dev.tricolor.cli.internal.flags.Rule.words;

import dev.tricolor.collectors.internal.g1.G1;
import dev.tricolor.gc.Arena;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** HotSpot's flags that have a meaning here. A new flag is one line of {@link #FLAGS}. */
public final class FlagTable {
  static final String EPSILON = "epsilon";
  static final String SERIAL = "serial";
  static final String PARALLEL = "parallel";
  static final String CMS = "cms";
  static final String G1 = "g1";
  static final String SHENANDOAH = "shenandoah";
  static final String ZGC = "zgc";
  static final String GENERATIONAL_ZGC = "generational-zgc";
  static final String Z_GENERATIONAL = "ZGenerational";

  /** Our collectors that HotSpot has too. */
  static final List<String> NAMESAKES =
      List.of(EPSILON, SERIAL, PARALLEL, CMS, G1, SHENANDOAH, ZGC, GENERATIONAL_ZGC);

  static final String G1_REGION = "G1HeapRegionSize";
  static final String SHENANDOAH_REGION = "ShenandoahRegionSize";

  private static final String[] GENERATIONAL = {SERIAL, PARALLEL, CMS, G1};
  private static final long MAX_HEAP = Arena.MAX_HEAP_BYTES;
  private static final long MAX_BUFFER = 64 << 20;
  private static final long HOUR_MS = 3_600_000;

  public static final List<Flag> FLAGS =
      List.of(
          collector("UseEpsilonGC", EPSILON),
          collector("UseSerialGC", SERIAL),
          collector("UseParallelGC", PARALLEL),
          collector("UseConcMarkSweepGC", CMS).orShort("-Xconcgc"),
          collector("UseTrainGC", "train").orShort("-Xincgc"),
          collector("UseG1GC", G1),
          collector("UseShenandoahGC", SHENANDOAH),
          collector("UseZGC", ZGC),
          joint(Z_GENERATIONAL, Form.SWITCH, "with UseZGC, --collector " + GENERATIONAL_ZGC)
              .under(ZGC, GENERATIONAL_ZGC),
          number("MaxHeapSize", "heap", JOINT).orShort("-Xmx"),
          number("InitialHeapSize", "initial-heap", JOINT).orShort("-Xms"),
          toggle("AlwaysPreTouch", "pre-touch"),
          joint("MaxRAM", Form.NUMBER, "the memory that the percentages refer to"),
          joint(
              "MaxRAMPercentage",
              Form.DECIMAL,
              "the heap as a share of memory, unless its size is given"),
          joint("MinRAMPercentage", Form.DECIMAL, "the same where the share is under 125m"),
          joint("InitialRAMPercentage", Form.DECIMAL, "initial-heap as a share of memory"),
          joint("MaxRAMFraction", Form.NUMBER, "100 divided by MaxRAMPercentage"),
          joint("MinRAMFraction", Form.NUMBER, "100 divided by MinRAMPercentage"),
          joint("InitialRAMFraction", Form.NUMBER, "100 divided by InitialRAMPercentage"),
          number("NewSize", "young-size", JOINT)
              .orShort("-Xmn")
              .meaning("the young generation's first and least size; -Xmn also sets MaxNewSize")
              .under(GENERATIONAL),
          number("MaxNewSize", "young-size", JOINT)
              .meaning("the young generation's greatest size")
              .under(GENERATIONAL),
          number("NewRatio", "new-ratio", JOINT)
              .meaning("the old generation's size over the young one's")
              .under(GENERATIONAL),
          number("SurvivorRatio", "survivor-ratio", within(0, 1 << 20)).under(GENERATIONAL),
          number("MaxTenuringThreshold", "max-tenuring-threshold")
              .under(SERIAL, PARALLEL, CMS, G1, GENERATIONAL_ZGC),
          toggle("AlwaysTenure", "max-tenuring-threshold", whenOn(0))
              .meaning("MaxTenuringThreshold=0")
              .under(GENERATIONAL),
          toggle("NeverTenure", "max-tenuring-threshold", whenOn(16))
              .meaning("MaxTenuringThreshold=16")
              .under(GENERATIONAL),
          number("TargetSurvivorRatio", "target-survivor-percent").under(GENERATIONAL),
          number("PretenureSizeThreshold", "large-object-size", within(8, MAX_HEAP).unlessZero())
              .under(SERIAL, CMS),
          number("MaxGCPauseMillis", "pause-goal-ms", Rule::goal).under(SERIAL, PARALLEL, G1),
          number("GCTimeRatio", "gc-time-ratio", Rule::goal).under(SERIAL, PARALLEL),
          toggle("UseAdaptiveSizePolicy", "gc-time-ratio", Rule::adaptToGoals)
              .meaning("off cancels those two goals")
              .under(SERIAL, PARALLEL),
          toggle("ClassUnloading", "class-unloading").orShort("-Xnoclassgc"),
          number("TLABSize", "tlab-size", within(8, MAX_BUFFER).unlessZero()),
          number("GCCardSizeInBytes", "card-size").under(GENERATIONAL),
          number("ParallelGCThreads", "gc-threads", Rule::workersInPauses)
              .under(PARALLEL, CMS, G1, SHENANDOAH, ZGC, GENERATIONAL_ZGC),
          number("ConcGCThreads", "concurrent-threads", within(1, Rule.MAX_WORKERS).unlessZero())
              .under(CMS, G1, SHENANDOAH, ZGC, GENERATIONAL_ZGC),
          number("YoungPLABSize", "plab-size", words(MAX_BUFFER)).under(PARALLEL, CMS, G1),
          number("OldPLABSize", "old-plab-size", words(MAX_BUFFER)).under(PARALLEL, G1),
          toggle("ResizePLAB", "resize-plabs").under(PARALLEL, CMS, G1),
          toggle("UseParallelOldGC", "old", either("parallel", "serial")).under(PARALLEL),
          number("MarkSweepDeadRatio", "dead-percent").under(SERIAL, PARALLEL),
          number(
                  "CMSInitiatingOccupancyFraction",
                  "initiating-percent",
                  Rule.SAME_NUMBER.unlessNegative())
              .under(CMS),
          toggle("UseCMSInitiatingOccupancyOnly", "initiating-only").under(CMS),
          toggle("UseParNewGC", "parallel-young").under(CMS),
          toggle("CMSPrecleaningEnabled", "preclean").under(CMS),
          number("CMSMaxAbortablePrecleanTime", "abortable-preclean-ms", within(0, HOUR_MS))
              .under(CMS),
          number("CMSAbortablePrecleanWaitMillis", "abortable-preclean-wait-ms", within(1, HOUR_MS))
              .under(CMS),
          number(
                  "CMSAbortablePrecleanMinWorkPerIteration",
                  "abortable-preclean-min-cards",
                  within(0, 1 << 30))
              .under(CMS),
          number("CMSScheduleRemarkEdenSizeThreshold", "remark-eden-size", within(0, MAX_HEAP))
              .under(CMS),
          number("CMSScheduleRemarkEdenPenetration", "remark-eden-percent").under(CMS),
          toggle("CMSParallelInitialMarkEnabled", "parallel-initial-mark").under(CMS),
          toggle("CMSParallelRemarkEnabled", "parallel-remark").under(CMS),
          toggle("CMSIncrementalMode", "incremental").under(CMS),
          number("CMSIncrementalDutyCycle", "duty-cycle", within(1, 100)).under(CMS),
          number("CMSIncrementalDutyCycleMin", "min-duty-cycle").under(CMS),
          toggle("CMSIncrementalPacing", "automatic-duty-cycle").under(CMS),
          number("CMSIncrementalSafetyFactor", "duty-cycle-safety-percent").under(CMS),
          number("InitiatingHeapOccupancyPercent", "initiating-percent").under(G1),
          number(G1_REGION, "region-size", regionSize().unlessZero()).under(G1),
          number("G1ReservePercent", "reserve-percent").under(G1),
          number("G1NewSizePercent", "min-young-percent").under(G1),
          number("G1MaxNewSizePercent", "max-young-percent").under(G1),
          number("G1MixedGCLiveThresholdPercent", "live-threshold-percent").under(G1),
          number("G1HeapWastePercent", "heap-waste-percent").under(G1),
          number("G1MixedGCCountTarget", "mixed-count-target", within(1, 1 << 20)).under(G1),
          number("G1OldCSetRegionThresholdPercent", "max-old-percent").under(G1),
          toggle("G1EvacuationFailureALot", "copy-failure-percent", either("50", "0"))
              .meaning("--set copy-failure-percent=50")
              .under(G1),
          toggle("G1UseAdaptiveIHOP", "adaptive-initiation").under(G1),
          toggle("G1UseConcRefinement", "refinement-rounds", either("4", "0"))
              .meaning("off is --set refinement-rounds=0")
              .under(G1),
          number("G1ConcRefinementThreads", "refinement-threads", within(1, Rule.MAX_WORKERS))
              .under(G1),
          number(SHENANDOAH_REGION, "region-size", regionSize().unlessZero()).under(SHENANDOAH),
          number("ShenandoahEvacReserve", "reserve-percent", within(0, 50)).under(SHENANDOAH),
          garbage("ShenandoahGarbageThreshold", Form.NUMBER).under(SHENANDOAH),
          toggle("ShenandoahPacing", "pacing").under(SHENANDOAH),
          toggle("ShenandoahVerify", "verify").under(SHENANDOAH),
          toggle("ShenandoahOOMDuringEvacALot", "copy-failure-percent", either("50", "0"))
              .meaning("--set copy-failure-percent=50")
              .under(SHENANDOAH),
          garbage("ZFragmentationLimit", Form.DECIMAL).under(ZGC, GENERATIONAL_ZGC),
          number("ZTenuringThreshold", "max-tenuring-threshold", within(0, 15).unlessNegative())
              .under(GENERATIONAL_ZGC),
          joint("UseCondCardMark", Form.SWITCH, "the barrier cond-card in place of card"),
          toggle("UseCompressedOops", "compressed-refs", FlagTable::compress),
          joint("UnlockExperimentalVMOptions", Form.SWITCH, "nothing: no flag is locked"),
          joint("UnlockDiagnosticVMOptions", Form.SWITCH, "nothing: no flag is locked"),
          joint(
              "IgnoreUnrecognizedVMOptions",
              Form.SWITCH,
              "list and ignore flags that HotSpot does not know either"));

  private static final Map<String, Flag> BY_NAME =
      FLAGS.stream().collect(Collectors.toMap(Flag::name, Function.identity()));

  private FlagTable() {}

  static Optional<Flag> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static Flag number(String name, String setting) {
    return number(name, setting, Rule.SAME_NUMBER);
  }

  private static Flag number(String name, String setting, Rule rule) {
    return Flag.of(name, Form.NUMBER, setting, rule);
  }

  private static Flag toggle(String name, String setting) {
    return toggle(name, setting, Rule.SAME_SWITCH);
  }

  private static Flag toggle(String name, String setting, Rule rule) {
    return Flag.of(name, Form.SWITCH, setting, rule);
  }

  private static Flag garbage(String name, Form form) {
    return Flag.of(name, form, "live-threshold-percent", garbagePercent())
        .meaning("100 minus live-threshold-percent");
  }

  private static Flag joint(String name, Form form, String meaning) {
    return Flag.of(name, form, "", JOINT).meaning(meaning);
  }

  private static Flag collector(String name, String collector) {
    return toggle(name, "", new Rule.Chooses(collector)).meaning("--collector " + collector);
  }

  private static void compress(GivenFlag given, Tuning tuning) {
    if (given.isOn() && List.of(ZGC, GENERATIONAL_ZGC).contains(tuning.collector())) {
      tuning.ignore(given.word(), tuning.collector() + " needs slots of 8 bytes");
    } else {
      Rule.SAME_SWITCH.apply(given, tuning);
    }
  }
}
