package dev.tricolor.cli.internal.flags;

import static dev.tricolor.cli.internal.flags.Rule.ROUNDED;

import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.gc.Arena;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * HotSpot's rules for the heap's greatest and initial sizes. A size outranks a share of the
 * machine's memory, and an initial size raises a maximum that was not given.
 */
final class HeapSizes {
  /** HotSpot has no smaller heap, and so no rule for rounding one. */
  static final long SMALLEST = 2 << 20;

  /** HotSpot's built-in maximum, which separates machines with little memory from the rest. */
  private static final long SMALL_HEAP = (96L << 20) * 13 / 10;

  /** HotSpot's built-in size of the old generation, for which an initial heap leaves room. */
  private static final long LEAST_OLD = (4L << 20) * 13 / 10;

  private static final long PAGE = 4096;
  private static final String HEAP = "heap";
  private static final String INITIAL = "initial-heap";
  private static final String SIZE_GIVEN = "the heap's size is given";

  private final Tuning tuning;
  private final Optional<GivenFlag> max;
  private final Optional<GivenFlag> initial;
  private final Optional<GivenFlag> maxShare;

  HeapSizes(Tuning tuning) {
    this.tuning = tuning;
    this.max = tuning.given("MaxHeapSize");
    this.initial = tuning.given("InitialHeapSize").filter(size -> size.number() > 0);
    this.maxShare = share("Max").or(() -> share("Min")).or(() -> tuning.given("MaxRAM"));
  }

  void apply() {
    boolean maxIsGiven = max.isPresent() || tuning.isOwn(HEAP);
    if (max.isPresent()) {
      tuning.setNear(max.get(), roundUp(max.get().number(), max.get().number()), ROUNDED);
    } else if (!maxIsGiven) {
      deriveMaximum();
    }
    boolean initialIsGiven = initial.isPresent() || tuning.isOwn(INITIAL);
    long heap = tuning.value(HEAP);
    if (initial.isPresent()) {
      long bytes = initial.get().number();
      tuning.setNear(initial.get(), Math.min(roundUp(bytes, heap), Math.max(heap, bytes)), ROUNDED);
    } else if (!initialIsGiven) {
      share("Initial").ifPresent(flag -> tuning.suggest(flag, INITIAL, initialFromMemory()));
    }
    noteIfItCannotGrow();
    preTouch();
    ignoreShares("Max", maxIsGiven);
    ignoreShares("Min", maxIsGiven);
    ignoreShares("Initial", initialIsGiven);
    boolean startMatters =
        share("Initial").isPresent()
            || (tuning.given("NewSize").isPresent() && !tuning.isOwn(HEAP));
    if (maxIsGiven && (initialIsGiven || !startMatters)) {
      tuning.ignore(tuning.given("MaxRAM"), SIZE_GIVEN);
    }
  }

  /**
   * The size at which HotSpot's heap would start. Ours starts at its maximum unless it is told
   * otherwise, but what the young generation's flags mean depends on HotSpot's.
   */
  long start() {
    if (tuning.value(INITIAL) > 0 && tuning.value(INITIAL) < tuning.value(HEAP)) {
      return tuning.value(INITIAL);
    }
    boolean fixed =
        initial.isPresent() || tuning.isOwn(HEAP) || (max.isEmpty() && maxShare.isEmpty());
    return fixed ? tuning.value(HEAP) : initialFromMemory();
  }

  private void deriveMaximum() {
    if (maxShare.isPresent()) {
      long small = ofMemory("Min", 50);
      long bytes = small < SMALL_HEAP ? small : Math.max(SMALL_HEAP, ofMemory("Max", 25));
      if (bytes > Arena.MAX_HEAP_BYTES) {
        bytes = Arena.MAX_HEAP_BYTES;
        String most = "the heap is " + Sizes.format(bytes) + ", the most that is possible here";
        tuning.note(maxShare.get().word(), most);
      }
      tuning.suggest(maxShare.get(), HEAP, roundUp(bytes, bytes) & -8L);
    }
    initial
        .filter(size -> size.number() > tuning.value(HEAP))
        .ifPresent(size -> tuning.suggest(size, HEAP, roundUp(size.number(), size.number())));
  }

  private long initialFromMemory() {
    long heap = tuning.value(HEAP);
    long young = tuning.number("NewSize").orElse(YoungSizes.BUILT_IN);
    long bytes = Math.max(ofMemory("Initial", 100.0 / 64), Math.min(young, heap) + LEAST_OLD);
    return Math.min(heap, roundUp(bytes, heap) & -8L);
  }

  /** A collector without a goal for its time has no ergonomics. */
  private void noteIfItCannotGrow() {
    if (tuning.value(INITIAL) < tuning.value(HEAP) && !tuning.offers("gc-time-ratio")) {
      String reason = tuning.collector() + " has its greatest heap from the start";
      initialFlag().ifPresent(flag -> tuning.note(flag.word(), reason));
    }
  }

  /** HotSpot touches the initial heap only when it is told to. */
  private void preTouch() {
    Optional<GivenFlag> asked = tuning.given("AlwaysPreTouch").filter(GivenFlag::isOn);
    if (asked.isPresent() && tuning.value(INITIAL) == 0) {
      tuning.suggest(asked.get(), INITIAL, tuning.value(HEAP));
    } else if (!tuning.isOwn(INITIAL)) {
      initialFlag().ifPresent(flag -> tuning.suggest(flag, "pre-touch", "off"));
    }
  }

  private Optional<GivenFlag> initialFlag() {
    return initial.or(() -> share("Initial").filter(unused -> !tuning.isOwn(INITIAL)));
  }

  private void ignoreShares(String which, boolean sizeIsGiven) {
    String reason = sizeIsGiven ? SIZE_GIVEN : "a percentage outranks it";
    shares(which).skip(sizeIsGiven ? 0 : 1).forEach(flag -> tuning.ignore(flag.word(), reason));
  }

  private Optional<GivenFlag> share(String which) {
    return shares(which).findFirst();
  }

  /** A fraction is the older way to give a percentage. */
  private Stream<GivenFlag> shares(String which) {
    return Stream.of("RAMPercentage", "RAMFraction")
        .flatMap(name -> tuning.given(which + name).stream());
  }

  private long ofMemory(String which, double usualPercent) {
    long memory = tuning.number("MaxRAM").orElseGet(HostMachine::memoryBytes);
    return (long)
        ((double) memory * share(which).map(HeapSizes::percent).orElse(usualPercent) / 100);
  }

  private static double percent(GivenFlag share) {
    if (share.flag().form() == Form.DECIMAL) {
      return share.percent();
    } else if (share.number() == 0) {
      throw share.needs("a number from 1 up");
    }
    return 100.0 / (double) share.number();
  }

  private long roundUp(long bytes, long heapBytes) {
    if (heapBytes < SMALLEST || bytes > Arena.MAX_HEAP_BYTES) {
      return bytes;
    }
    long unit = unit(heapBytes);
    return (bytes + unit - 1) / unit * unit;
  }

  /** HotSpot's heap is whole regions, and its card table whole pages. */
  private long unit(long heapBytes) {
    long card = tuning.number("GCCardSizeInBytes").filter(n -> n >= 128 && n <= 1024).orElse(512L);
    return switch (tuning.collector()) {
      case FlagTable.SERIAL, FlagTable.PARALLEL, FlagTable.CMS -> card * PAGE;
      case FlagTable.G1 -> Math.max(card * PAGE, region(FlagTable.G1_REGION, heapBytes));
      case FlagTable.SHENANDOAH -> region(FlagTable.SHENANDOAH_REGION, heapBytes);
      case FlagTable.ZGC, FlagTable.GENERATIONAL_ZGC -> 2 << 20;
      default -> 1;
    };
  }

  private long region(String flag, long heapBytes) {
    return tuning
        .given(flag)
        .filter(size -> size.number() > 0)
        .map(size -> RegionSizes.asked(size, tuning.collector(), heapBytes))
        .orElse(RegionSizes.usual(tuning.collector(), heapBytes));
  }
}
