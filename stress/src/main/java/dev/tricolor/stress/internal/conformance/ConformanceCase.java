package dev.tricolor.stress.internal.conformance;

import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Something that a collector must do, if its traits say so. The body throws if it does not.
 *
 * @param rounds the heaps that it is tried on, the most telling first
 */
record ConformanceCase(String name, Need need, List<Round> rounds, Consumer<CaseRun> body) {
  private static final List<Round> PLAIN = List.of(new Round(64, 1, false));

  static final List<ConformanceCase> ALL =
      List.of(
          new ConformanceCase(
              "random program", Need.NOTHING, alone(2, 4, 8, 2, 4, 8, 2, 4), RandomProgram::alone),
          new ConformanceCase(
              "racing programs",
              Need.NOTHING,
              List.of(small(8, 2), small(32, 8)),
              RandomProgram::racing),
          new ConformanceCase(
              "shared slots",
              Need.NOTHING,
              List.of(small(32, 2), small(32, 1), small(32, 8)),
              TokenRace::run),
          new ConformanceCase(
              "weak and soft references", Need.FREEING, PLAIN, ReferenceCases::strengths),
          new ConformanceCase("finalizers", Need.FREEING, PLAIN, ReferenceCases::resurrection),
          new ConformanceCase("class unloading", Need.FREEING, PLAIN, ReferenceCases::unloading),
          new ConformanceCase("exhaustion", Need.NOTHING, PLAIN, CollectionCases::exhaustion),
          new ConformanceCase("young collection", Need.GENERATIONS, PLAIN, CollectionCases::young),
          new ConformanceCase(
              "concurrent cycle", Need.NOTHING, PLAIN, CollectionCases::concurrent));

  /** What a case asks of a collector. */
  enum Need {
    NOTHING,
    FREEING,
    GENERATIONS
  }

  boolean appliesTo(Set<Trait> traits) {
    return switch (need) {
      case NOTHING -> true;
      case FREEING -> !traits.contains(Trait.LEAKS);
      case GENERATIONS -> traits.contains(Trait.GENERATIONAL);
    };
  }

  /** A heap to try, with small values drawn for its settings or with their defaults. */
  record Round(long heapKilobytes, int threads, boolean small) {}

  private static Round small(long heapKilobytes, int threads) {
    return new Round(heapKilobytes, threads, true);
  }

  private static List<Round> alone(int... heapKilobytes) {
    return IntStream.of(heapKilobytes).mapToObj(size -> small(size, 1)).toList();
  }
}
