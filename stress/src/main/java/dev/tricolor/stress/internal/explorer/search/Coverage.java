package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.subject.Unreached;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a search that found nothing has looked at.
 *
 * @param programs how many were sampled, each with settings of its own
 * @param parts how many of the sampled executions went to the deep search of each part
 * @param conflictPairs how many ordered pairs of lines were seen to conflict
 * @param smallestPrograms how many the exhaustive search covers
 * @param exhaustive for each model, the bounds within which every schedule of those was run
 * @param varied the settings that were varied
 */
public record Coverage(
    long programs,
    long sampledExecutions,
    Map<String, Long> parts,
    int conflictPairs,
    int smallestPrograms,
    List<Enumeration.Level> exhaustive,
    Optional<Begun> begun,
    List<String> varied,
    Unreached unreached) {
  /** Bounds that the budget let only some of the smallest programs complete. */
  public record Begun(Enumeration.Level level, int programs) {}
}
