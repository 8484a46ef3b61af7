package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Coverage;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The result of a check or a replay.
 *
 * @param setup as it was given; the settings are those in effect where the search ended
 * @param executions until the fault was first seen, or in all if there is none
 * @param seconds the same in time
 * @param coverage empty for a replay whose schedule showed the fault
 */
public record Verdict(
    Setup setup,
    Bounds bounds,
    long executions,
    double seconds,
    Optional<Found> found,
    Optional<Coverage> coverage,
    Map<String, Object> settings,
    List<String> warnings) {
  /**
   * A fault, shrunk and told.
   *
   * @param unusual the settings that it needs, beyond those of the plainest small heap
   */
  public record Found(Finding finding, Story story, Map<String, String> unusual) {}

  public Optional<MemoryModel> model() {
    return found.map(each -> each.finding.model());
  }

  Verdict withWarning(String warning) {
    List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
    return new Verdict(setup, bounds, executions, seconds, found, coverage, settings, all);
  }

  /** The story's steps, or none. */
  public List<String> steps() {
    return found.map(each -> each.story.lines()).orElse(List.of());
  }

  /** What was checked, such as "cms with card". */
  public String subject() {
    List<String> barriers = setup.barrierNames();
    return setup.collector()
        + " with "
        + (barriers.isEmpty() ? "no barrier" : String.join(", ", barriers));
  }
}
