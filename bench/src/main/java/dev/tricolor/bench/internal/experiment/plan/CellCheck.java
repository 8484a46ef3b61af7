package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Work;
import dev.tricolor.fault.BadInputException;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Finds what is wrong with a cell, and the line to blame. It asks the installation nothing twice.
 */
final class CellCheck {
  /** A multiple of the minimum heap has no size yet, so its setup need suit only one of these. */
  private static final List<String> TRIAL_HEAPS = List.of("256m", "16g");

  private final Installation installation;
  private final Sources sources;
  private final Map<Cell, Optional<String>> ofWorks = new HashMap<>();
  private final Map<Cell, Optional<String>> ofSetups = new HashMap<>();
  private final Map<List<Object>, Boolean> workers = new HashMap<>();

  CellCheck(Installation installation, Sources sources) {
    this.installation = installation;
    this.sources = sources;
  }

  /** The first choice that brings the problem about takes the blame. */
  Cell checked(List<AxisValue> choices) {
    Cell cell = cell(choices);
    Optional<String> problem = problem(cell);
    for (int n = 1; problem.isPresent() && n <= choices.size(); n++) {
      if (problem(cell(choices.subList(0, n))).equals(problem)) {
        throw choices.get(n - 1).origin().error(problem.get());
      }
    }
    return cell;
  }

  /** A collector with one worker has one cell, however many counts of workers are swept. */
  Cell cell(List<AxisValue> choices) {
    CellDraft draft = new CellDraft().with(choices);
    if (draft.gcThreads != null
        && !workers.computeIfAbsent(
            List.of(draft.hotspot, draft.collector), unused -> hasWorkers(draft))) {
      draft.gcThreads = null;
    }
    return draft.cell();
  }

  private boolean hasWorkers(CellDraft draft) {
    try {
      return installation.hasWorkers(draft.hotspot, draft.collector, sources);
    } catch (BadInputException reportedByTheCheck) {
      return false;
    }
  }

  /**
   * The workload and the setup are checked apart, since there are far fewer of each than of pairs.
   */
  private Optional<String> problem(Cell cell) {
    CellDraft work = new CellDraft();
    work.workload = cell.work().workload();
    work.parameters.putAll(cell.work().parameters());
    work.hotspot = cell.setup().hotspot();
    work.heap = TRIAL_HEAPS.get(0);
    return ask(ofWorks, installation::checkWork, work.cell()).or(() -> setupProblem(cell));
  }

  private Optional<String> setupProblem(Cell cell) {
    Work anyWork = new CellDraft().cell().work();
    Optional<String> first = Optional.empty();
    for (String heap : cell.heapMultiple().isPresent() ? TRIAL_HEAPS : List.of(cell.heap())) {
      Cell trial = new Cell(anyWork, cell.setup(), heap, cell.threads(), null, 0, 1, 1);
      Optional<String> problem = ask(ofSetups, installation::checkSetup, trial);
      if (problem.isEmpty()) {
        return problem;
      }
      first = first.isPresent() ? first : problem;
    }
    return first;
  }

  private Optional<String> ask(
      Map<Cell, Optional<String>> answers, BiConsumer<Cell, Sources> check, Cell cell) {
    return answers.computeIfAbsent(
        cell,
        unused -> {
          try {
            check.accept(cell, sources);
            return Optional.empty();
          } catch (BadInputException | InvalidPathException e) {
            return Optional.of(String.valueOf(e.getMessage()));
          }
        });
  }
}
