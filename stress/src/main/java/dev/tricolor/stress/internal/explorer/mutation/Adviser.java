package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.subject.Change;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries repairs on faulty barriers, cheapest first. Each is first tried on the programs in which
 * others have failed, which rules most of them out at once, and only then searched in earnest.
 */
public final class Adviser {
  private static final int SCHEDULES_OF_KNOWN_FAULT = 250;
  private static final int MOST_CANDIDATES = 3;

  private final Hunt hunt;
  private final Bounds bounds;
  private final List<Finding> known = new ArrayList<>();
  private final List<Attempt> attempts = new ArrayList<>();

  /** Some changes, and what is known of them. */
  private static final class Attempt {
    final List<Mutant> changes;
    final int cost;

    /** Under this model and weaker ones. */
    Optional<MemoryModel> fails = Optional.empty();

    /** Under this model and stronger ones. */
    Optional<MemoryModel> survives = Optional.empty();

    long executions;

    Attempt(List<Mutant> changes, int cost) {
      this.changes = changes;
      this.cost = cost;
    }

    List<Change> rewrites() {
      return changes.stream().map(Mutant::rewrite).toList();
    }
  }

  private Adviser(Hunt hunt, Bounds bounds) {
    this.hunt = hunt;
    this.bounds = bounds;
  }

  /** For each model of the verdict's search; none if it has no fault. */
  public static List<Advice> advise(Hunt hunt, Verdict verdict) {
    if (verdict.found().isEmpty()) {
      return List.of();
    }
    Finding fault = verdict.found().get().finding();
    Adviser adviser = new Adviser(hunt, verdict.bounds().halved());
    adviser.known.add(fault);
    adviser.listAttempts();
    return verdict.bounds().models().stream()
        .map(
            model ->
                model.compareTo(fault.model()) < 0
                    ? new Advice(model, false, List.of())
                    : adviser.under(model))
        .toList();
  }

  /** Every change, and every two of them. */
  private void listAttempts() {
    List<Attempt> single = extend(new Attempt(List.of(), 0));
    Set<Set<String>> seen = new HashSet<>();
    Stream.concat(single.stream(), single.stream().flatMap(first -> extend(first).stream()))
        .filter(
            attempt ->
                seen.add(
                    attempt.changes.stream()
                        .map(each -> each.file() + each.line() + each.change())
                        .collect(Collectors.toSet())))
        .sorted(Comparator.comparingInt(attempt -> attempt.cost))
        .forEach(attempts::add);
  }

  private List<Attempt> extend(Attempt first) {
    List<byte[]> classFiles = hunt.barrierClassFiles(first.rewrites());
    List<Attempt> longer = new ArrayList<>();
    for (Repair repair : Repair.values()) {
      for (Mutant next : Mutants.ofHooks(classFiles, hunt.widestLoader(), repair::propose)) {
        longer.add(
            new Attempt(
                Stream.concat(first.changes.stream(), Stream.of(next)).toList(),
                first.cost + repair.cost));
      }
    }
    return longer;
  }

  private Advice under(MemoryModel model) {
    List<Advice.Candidate> candidates = new ArrayList<>();
    int cheapest = Integer.MAX_VALUE;
    for (Attempt attempt : attempts) {
      if (attempt.cost <= cheapest
          && candidates.size() < MOST_CANDIDATES
          && survives(attempt, model)) {
        cheapest = attempt.cost;
        candidates.add(new Advice.Candidate(attempt.changes, attempt.executions));
      }
    }
    return new Advice(model, true, candidates);
  }

  /** The weakest model is tried first, since to survive it is to survive all. */
  private boolean survives(Attempt attempt, MemoryModel model) {
    for (MemoryModel next : List.of(bounds.weakest(), model)) {
      if (attempt.fails.filter(failed -> failed.compareTo(next) <= 0).isEmpty()
          && attempt.survives.filter(survived -> survived.compareTo(model) >= 0).isEmpty()) {
        judge(attempt, next);
      }
    }
    return attempt.survives.filter(survived -> survived.compareTo(model) >= 0).isPresent();
  }

  private void judge(Attempt attempt, MemoryModel model) {
    try {
      ProbedSetup subject = new ProbedSetup(hunt.setup(), bounds.weakest(), attempt.rewrites());
      Optional<Finding> finding =
          Watchdog.guard(subject, crew -> search(crew, attempt, bounds.under(model)));
      attempt.fails = finding.map(Finding::model).or(() -> attempt.fails);
      attempt.survives = finding.isEmpty() ? Optional.of(model) : attempt.survives;
    } catch (BadInputException | LinkageError refused) {
      // The collector will not have the changed barrier, so it is no candidate.
      attempt.fails = Optional.of(MemoryModel.SC);
    }
  }

  private Optional<Finding> search(Crew crew, Attempt attempt, Bounds under) {
    Search search = new Search(crew, under, hunt.scenario());
    for (Finding earlier : known) {
      Optional<Finding> again = search.explore(earlier.trial(), under, SCHEDULES_OF_KNOWN_FAULT);
      if (again.isPresent()) {
        return again;
      }
    }
    Optional<Finding> fresh = search.find();
    fresh.ifPresent(known::add);
    attempt.executions = search.executions();
    return fresh;
  }
}
