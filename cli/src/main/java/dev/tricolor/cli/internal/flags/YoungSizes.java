package dev.tricolor.cli.internal.flags;

import java.util.Optional;
import java.util.stream.Stream;

/** HotSpot's rules for NewSize, MaxNewSize and NewRatio, in which their order plays no part. */
final class YoungSizes {
  /** HotSpot's NewSize where none is given. */
  static final long BUILT_IN = (1L << 20) * 13 / 10;

  private static final String SIZE = "young-size";
  private static final String MIN = "min-young-size";
  private static final String MAX = "max-young-size";
  private static final String RATIO = "new-ratio";
  private static final String OUTRANKED = "the young generation's size is given";
  private static final String FITTED = "as HotSpot rounds it and fits it into the heap";

  private final Tuning tuning;
  private final HeapSizes heapSizes;
  private final long heap;
  private final Optional<GivenFlag> least;
  private final Optional<GivenFlag> most;
  private final Optional<GivenFlag> ratio;

  YoungSizes(Tuning tuning, HeapSizes heapSizes) {
    this.tuning = tuning;
    this.heapSizes = heapSizes;
    this.heap = tuning.value("heap");
    this.least = tuning.given("NewSize");
    this.most = tuning.given("MaxNewSize");
    this.ratio = tuning.given("NewRatio");
  }

  void apply() {
    boolean isG1 = tuning.collector().equals(FlagTable.G1);
    boolean sized = least.isPresent() || most.isPresent();
    if (!isG1) {
      ratio.ifPresent(flag -> Rule.within(0, 1024).apply(flag, tuning));
    }
    if (tuning.isOwn(SIZE)) {
      long own = tuning.value(SIZE);
      if (sizes().noneMatch(flag -> flag.number() == own)) {
        sizes().forEach(flag -> tuning.set(flag, flag.number()));
      }
      ignoreUnlessUsed(least, own, OUTRANKED);
      ignoreUnlessUsed(most, own, OUTRANKED);
      tuning.ignore(ratio, OUTRANKED);
    } else if (least.isPresent()
        && most.isPresent()
        && sizes().allMatch(flag -> flag.number() == 0)) {
      sizes().forEach(flag -> tuning.ignore(flag.word(), "a young generation cannot be empty"));
    } else if (isG1) {
      boundRegions();
    } else if (sized && tuning.isNamesake()) {
      sizeAsHotSpot();
    } else if (sized) {
      sizePlainly();
    }
  }

  /** Under G1 the sizes are bounds for the pause goal, and NewRatio alone fixes the size. */
  private void boundRegions() {
    if (least.isEmpty() && most.isEmpty()) {
      ratio.ifPresent(flag -> fixRegions(flag, heap / (Math.min(flag.number(), heap) + 1)));
    } else if (least.isPresent()
        && most.isPresent()
        && least.get().number() >= most.get().number()) {
      fixRegions(least.get(), least.get().number());
      ignoreUnlessUsed(most, least.get().number(), "it is below NewSize");
    } else {
      // A size of 0 would leave the bound to the percentage, where HotSpot has one region.
      least.ifPresent(flag -> tuning.set(flag, MIN, Math.max(1, Math.min(heap, flag.number()))));
      most.ifPresent(flag -> tuning.set(flag, MAX, Math.max(1, Math.min(heap, flag.number()))));
    }
    boolean byRatio = ratio.isPresent() && sizes().findAny().isEmpty();
    if (!byRatio) {
      tuning.ignore(ratio, OUTRANKED);
    }
    if (byRatio || least.isPresent()) {
      tuning.ignore(tuning.given("G1NewSizePercent"), OUTRANKED);
    }
    if (byRatio || most.isPresent()) {
      tuning.ignore(tuning.given("G1MaxNewSizePercent"), OUTRANKED);
    }
  }

  /** The setting young-size refuses to take every region. HotSpot and the two bounds do not. */
  private void fixRegions(GivenFlag flag, long bytes) {
    if (bytes + Math.max(tuning.value("region-size"), heap / 32) < heap) {
      tuning.set(flag, SIZE, Math.max(1, bytes));
    } else {
      tuning.set(flag, MIN, Math.max(1, Math.min(heap, bytes)));
      tuning.set(flag, MAX, Math.max(1, Math.min(heap, bytes)));
    }
  }

  /** A heap that cannot grow has a young generation that cannot either, of NewSize if given. */
  private void sizeAsHotSpot() {
    long start = heapSizes.start();
    long first =
        least
            .map(flag -> fit(flag.number(), start))
            .orElse(fit(heap < HeapSizes.SMALLEST ? 0 : BUILT_IN, start));
    boolean fixed = least.isPresent() && start >= heap;
    long bound = fit(most.map(GivenFlag::number).orElse(byRatio(heap)), heap);
    long greatest = fixed ? first : Math.max(first, bound);
    boolean leastDecides = least.isPresent() && (fixed || first > bound);

    if (leastDecides) {
      tuning.setNear(least.get(), greatest, FITTED);
      ignoreUnlessUsed(
          most,
          least.get().number(),
          fixed ? "a heap of one size has a young generation of NewSize" : "it is below NewSize");
    } else if (most.isPresent()) {
      tuning.setNear(most.get(), greatest, FITTED);
    } else {
      tuning.suggest(least.orElseThrow(), SIZE, greatest);
    }
    if (leastDecides || most.isPresent()) {
      tuning.ignore(ratio.filter(unused -> least.isPresent() || start >= heap), OUTRANKED);
    }

    if (!tuning.offers(MIN)) {
      tuning.ignore(
          least.filter(
              flag ->
                  first < greatest && !flag.word().equals(most.map(GivenFlag::word).orElse(""))),
          tuning.collector() + " keeps its young generation at the greatest size");
    } else if (least.isPresent()) {
      tuning.setNear(
          least.get(), MIN, first, first < greatest ? "for the start only, " + FITTED : FITTED);
    } else if (tuning.value("initial-heap") == start && start < heap) {
      tuning.suggest(
          most.orElseThrow(), MIN, Math.min(greatest, Math.max(first, fit(byRatio(start), start))));
    }
  }

  /** A collector that HotSpot lacks has only a greatest size, which is not rounded. */
  private void sizePlainly() {
    long initial = tuning.value("initial-heap");
    boolean grows = initial > 0 && initial < heap;
    GivenFlag decisive =
        most.filter(flag -> least.isEmpty() || (grows && flag.number() > least.get().number()))
            .or(() -> least)
            .orElseThrow();
    tuning.set(decisive, decisive.number());
    ignoreUnlessUsed(least, decisive.number(), decisive.word() + " overrides it");
    ignoreUnlessUsed(most, decisive.number(), decisive.word() + " overrides it");
    tuning.ignore(ratio, OUTRANKED);
  }

  private long byRatio(long heapBytes) {
    return heapBytes / (Math.max(1, Math.min(heapBytes, tuning.value(RATIO))) + 1);
  }

  /**
   * Whole units: at least one for each of the three spaces, and one left for the old generation.
   */
  private long fit(long bytes, long heapBytes) {
    if (heap < HeapSizes.SMALLEST) {
      return heapBytes < heap ? Math.min(bytes, heapBytes) : bytes;
    }
    long unit = tuning.collector().equals(FlagTable.PARALLEL) ? 512 << 10 : 64 << 10;
    return Math.max(3 * unit, Math.min(bytes, heapBytes - unit) / unit * unit);
  }

  private Stream<GivenFlag> sizes() {
    return Stream.concat(least.stream(), most.stream());
  }

  private void ignoreUnlessUsed(Optional<GivenFlag> size, long used, String reason) {
    tuning.ignore(size.filter(flag -> flag.number() != used), reason);
  }
}
