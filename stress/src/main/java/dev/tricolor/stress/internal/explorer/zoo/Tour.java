package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Visits specimens. A twin that several of them share is searched again only to go further. */
public final class Tour {
  /** A twin is never let off with less, however easy its fault was. */
  private static final long MIN_TWIN_EXECUTIONS = 2000;

  private final Bounds bounds;
  private final int seeds;
  private final Map<Setup, SpecimenResult.Twin> searched = new HashMap<>();

  /** Each faulty variant is searched within these bounds, from so many consecutive seeds. */
  public Tour(Bounds bounds, int seeds) {
    this.bounds = bounds;
    this.seeds = seeds;
  }

  /** Each twin gets half as much again as its fault needed, since it also is enumerated. */
  public SpecimenResult visit(Specimen specimen) {
    Verdict verdict = Checker.check(specimen.faulty(), bounds, Optional.empty());
    boolean found = verdict.found().isPresent();
    List<SpecimenResult.Attempt> attempts = new ArrayList<>();
    attempts.add(
        new SpecimenResult.Attempt(bounds.seed(), found, verdict.executions(), verdict.seconds()));
    for (int i = 1; i < seeds; i++) {
      Bounds next = bounds.seeded(bounds.seed() + i);
      attempts.add(
          Watchdog.guard(
              new ProbedSetup(specimen.faulty(), bounds.weakest()), crew -> attempt(crew, next)));
    }
    long most = attempts.stream().mapToLong(SpecimenResult.Attempt::executions).max().orElseThrow();
    long limit = Math.max(MIN_TWIN_EXECUTIONS, found ? most * 3 / 2 : most);
    List<SpecimenResult.Twin> twins =
        specimen.twins().stream().map(each -> twin(each, limit)).toList();
    // A fault that is listed for a weaker model than any that is searched must not be found.
    Optional<MemoryModel> expected =
        Optional.of(specimen.model()).filter(bounds.models()::contains);
    return new SpecimenResult(
        specimen.name(),
        verdict.setup().collector(),
        specimen.model().toLowerCase(),
        verdict.model().map(MemoryModel::toLowerCase),
        verdict.model().equals(expected)
            && attempts.stream().allMatch(each -> each.fault() == expected.isPresent())
            && twins.stream().noneMatch(SpecimenResult.Twin::fault),
        median(attempts.stream().map(SpecimenResult.Attempt::executions).toList()),
        median(attempts.stream().map(SpecimenResult.Attempt::seconds).toList()),
        verdict.steps().size(),
        attempts,
        twins);
  }

  /** Over the longest search of each twin so far. */
  public long executionsPerSecond() {
    double seconds = searched.values().stream().mapToDouble(SpecimenResult.Twin::seconds).sum();
    return Math.round(
        (double) searched.values().stream().mapToLong(SpecimenResult.Twin::executions).sum()
            / seconds);
  }

  /** The upper one, of an even number. */
  public static <T extends Comparable<T>> T median(List<T> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private static SpecimenResult.Attempt attempt(Crew crew, Bounds bounds) {
    Search search = new Search(crew, bounds, Optional.empty());
    boolean fault = search.find().isPresent();
    return new SpecimenResult.Attempt(bounds.seed(), fault, search.executions(), search.seconds());
  }

  private SpecimenResult.Twin twin(Setup variant, long limit) {
    SpecimenResult.Twin known = searched.get(variant);
    if (known == null || (!known.fault() && known.executions() < limit)) {
      Verdict verdict = Checker.check(variant, bounds.limitedTo(limit), Optional.empty());
      known =
          new SpecimenResult.Twin(
              verdict.subject() + (variant.settings().isEmpty() ? "" : " " + variant.settings()),
              verdict.found().isPresent(),
              verdict.executions(),
              verdict.seconds());
      searched.put(variant, known);
    }
    return known;
  }
}
