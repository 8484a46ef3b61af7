package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.stats.Ratio;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Both sides of one cell, round by round.
 *
 * @param ratio our wall time over HotSpot's; absent if there is a failure
 * @param failure an invocation that failed, or checksums that differ
 */
record Comparison(
    Cell cell,
    @Nullable Ratio ratio,
    @Nullable String failure,
    List<Invocation> ours,
    List<Invocation> hotSpot) {

  /** Each round gives one ratio, of two JVMs that ran back to back. */
  static Comparison of(Cell cell, List<Invocation> ours, List<Invocation> hotSpot) {
    Optional<String> failure =
        failureOf("Tricolor", ours)
            .or(() -> failureOf("HotSpot", hotSpot))
            .or(() -> disagreement(Stream.concat(ours.stream(), hotSpot.stream())));
    if (failure.isPresent()) {
      return new Comparison(cell, null, failure.get(), ours, hotSpot);
    }
    List<Double> ratios =
        IntStream.range(0, ours.size())
            .mapToObj(round -> ours.get(round).meanWallMs() / hotSpot.get(round).meanWallMs())
            .toList();
    return new Comparison(cell, Ratio.of(ratios), null, ours, hotSpot);
  }

  /** The most cores that other processes used during any one invocation. */
  Optional<Double> worstOtherCores() {
    return Stream.concat(ours.stream(), hotSpot.stream())
        .flatMap(invocation -> Stream.ofNullable(invocation.otherCores()))
        .max(Comparator.naturalOrder());
  }

  private static Optional<String> failureOf(String side, List<Invocation> invocations) {
    return invocations.stream()
        .filter(invocation -> invocation.failure() != null)
        .map(invocation -> side + ": " + invocation.failure())
        .findFirst();
  }

  private static Optional<String> disagreement(Stream<Invocation> invocations) {
    List<String> checksums = invocations.map(Invocation::checksum).distinct().toList();
    return checksums.size() == 1 ? Optional.empty() : Optional.of("checksums differ: " + checksums);
  }
}
