package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.support.internal.text.Sizes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One way in which a run, by its own report, was not what its cell says.
 *
 * @param words such as "heap was 80m, not 66m"
 * @param voidsFigures whether the run measured another cell altogether
 */
public record Mismatch(String words, boolean voidsFigures) {
  /** Before a flag, this names the effective setting that holds Tricolor's remark on the flag. */
  public static final String REMARK = "flag ";

  public static final String IGNORED = "ignored";

  /** A young generation within this share of the size asked for was only rounded. */
  private static final double ROUNDING = 0.25;

  /** Tricolor's own choice of region size never leaves this share of a heap unused. */
  private static final double USUAL_REMAINDER = 1.0 / 32;

  /** These have checks of their own, which hold for both runtimes. */
  private static final Set<String> CHECKED_APART = Set.of("NewSize", "MaxNewSize");

  /** All of them, for a run that was given this heap and reported these settings. */
  public static List<Mismatch> of(CellSetup setup, long heapBytes, Map<String, String> effective) {
    ReportedSetup had = new ReportedSetup(setup, effective);
    AskedFlags asked = AskedFlags.of(setup);
    return Stream.of(
            collector(had).stream(),
            heap(had, heapBytes).stream(),
            young(had, asked).stream(),
            workers(had).stream(),
            asked.values().keySet().stream().flatMap(name -> flag(name, had, asked).stream()),
            remarks(had))
        .flatMap(each -> each)
        .toList();
  }

  private static Optional<Mismatch> collector(ReportedSetup had) {
    String asked = had.setup().collector();
    String name = had.effective().getOrDefault("collector", asked);
    boolean twoGenerations = Boolean.parseBoolean(had.effective().get("generational"));
    if (!name.equalsIgnoreCase(asked)
        && !(twoGenerations && name.equals(ZgcModes.hotSpotName(asked)))) {
      return Optional.of(was("collector", name, asked, true));
    }
    return had.hasExtraGeneration()
        ? Optional.of(new Mismatch("generational", false))
        : Optional.empty();
  }

  private static Optional<Mismatch> heap(ReportedSetup had, long asked) {
    if (had.heapBytes() > 0 && Math.abs(had.heapBytes() - asked) >= Long.BYTES) {
      return Optional.of(was("heap", Sizes.format(had.heapBytes()), Sizes.format(asked), true));
    }
    long unused = had.heapBytes() - had.usableBytes();
    boolean chosenRegions =
        had.setup().settings().containsKey("region-size")
            || had.setup().flags().stream().anyMatch(flag -> flag.contains("RegionSize="));
    return (double) unused > (chosenRegions ? 0 : USUAL_REMAINDER * (double) asked)
        ? Optional.of(new Mismatch("regions hold " + Sizes.format(had.usableBytes()), false))
        : Optional.empty();
  }

  /** Where the flags cross, HotSpot raises the upper bound to the lower. */
  private static Optional<Mismatch> young(ReportedSetup had, AskedFlags asked) {
    long young = had.youngBytes();
    long least = asked.number("NewSize").orElse(0);
    long most = Math.max(least, asked.number("MaxNewSize").orElse(Long.MAX_VALUE));
    long nearest = Math.max(least, Math.min(most, young));
    long error = Math.abs(young - nearest);
    boolean beyondRounding = (double) error > ROUNDING * (double) nearest;
    return young == 0 || error < Long.BYTES
        ? Optional.empty()
        : Optional.of(was("young", Sizes.format(young), Sizes.format(nearest), beyondRounding));
  }

  private static Optional<Mismatch> workers(ReportedSetup had) {
    return Optional.ofNullable(had.setup().gcThreads())
        .filter(asked -> had.workers() > 0 && had.workers() != asked)
        .map(asked -> was("gc-threads", Long.toString(had.workers()), asked.toString(), true));
  }

  /** HotSpot overrules some flags with a warning at most, as when there are no large pages. */
  private static Optional<Mismatch> flag(String name, ReportedSetup had, AskedFlags asked) {
    String actual = had.effective().get(name);
    String value = asked.values().get(name);
    if (actual == null || value == null || CHECKED_APART.contains(name)) {
      return Optional.empty();
    } else if (actual.matches("true|false") && !actual.equals(value)) {
      return Optional.of(
          new Mismatch(name + " was " + (value.equals("true") ? "off" : "on"), false));
    }
    long number = Sizes.parse(actual).orElse(-1);
    return number >= 0 && asked.number(name).orElse(number) != number
        ? Optional.of(
            was(name, name.contains("Size") ? Sizes.format(number) : actual, value, false))
        : Optional.empty();
  }

  /** HotSpot's cell may have heeded a flag that Tricolor's did not. A log's flags tune nothing. */
  private static Stream<Mismatch> remarks(ReportedSetup had) {
    return had.effective().entrySet().stream()
        .filter(each -> each.getKey().startsWith(REMARK))
        .filter(each -> !each.getKey().startsWith(REMARK + "-Xlog"))
        .map(each -> each.getKey().substring(REMARK.length()) + " (" + each.getValue() + ")")
        .sorted()
        .map(words -> new Mismatch(words, false));
  }

  private static Mismatch was(String what, String actual, String asked, boolean voidsFigures) {
    return new Mismatch(what + " was " + actual + ", not " + asked, voidsFigures);
  }
}
