package dev.tricolor.stress.internal.zoo;

import dev.tricolor.stress.internal.check.Checker;
import dev.tricolor.stress.internal.check.Verdict;
import dev.tricolor.stress.internal.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the search made of one specimen.
 *
 * @param listed the model under which it should show, and under no stronger one
 * @param memory the one that was reported, if a fault was
 * @param executions until it was found
 * @param steps the length of its story
 */
public record Visit(
    String name,
    String collector,
    String listed,
    Optional<String> memory,
    long executions,
    double seconds,
    int steps,
    List<Twin> twins) {
  /** A twin is never let off with less, however easy its fault was. */
  private static final long MIN_TWIN_EXECUTIONS = 2000;

  /** A variant in which nothing should be found. */
  public record Twin(String subject, boolean fault, long executions, double seconds) {}

  /** The bounds are those of the faulty variant; each twin gets twice what that needed. */
  public static Visit of(Specimen specimen, Bounds bounds) {
    Verdict verdict = Checker.check(specimen.faulty().target(), bounds, Optional.empty());
    long needed = verdict.found().isPresent() ? 2 * verdict.executions() : verdict.executions();
    Bounds limit = bounds.limitedTo(Math.max(MIN_TWIN_EXECUTIONS, needed));
    List<Twin> twins = new ArrayList<>();
    for (Variant variant : specimen.twins()) {
      Verdict twin = Checker.check(variant.target(), limit, Optional.empty());
      String settings = variant.settings().isEmpty() ? "" : " " + variant.settings();
      twins.add(
          new Twin(
              twin.subject() + settings,
              twin.found().isPresent(),
              twin.executions(),
              twin.seconds()));
    }
    return new Visit(
        specimen.name(),
        verdict.collector(),
        specimen.model().toLowerCase(),
        verdict.model().map(MemoryModel::toLowerCase),
        verdict.executions(),
        verdict.seconds(),
        verdict.steps().size(),
        twins);
  }

  /** A fault that is listed for a weaker model than any that was searched must not be found. */
  public boolean isAsListed(Bounds bounds) {
    boolean shows = bounds.models().stream().map(MemoryModel::toLowerCase).anyMatch(listed::equals);
    return memory.equals(shows ? Optional.of(listed) : Optional.empty())
        && twins.stream().noneMatch(Twin::fault);
  }
}
