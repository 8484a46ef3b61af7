package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.HotSpot;
import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.plan.Plan;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.heap.Heap;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.workload.internal.twin.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns plans into orders: first to learn each workload's checksum and minimum heap, then to
 * measure.
 */
public final class Experiment {
  /** Where a reference run starts. Its heap grows until the workload fits. */
  private static final String FIRST_HEAP = "256m";

  private final List<Plan> plans;
  private final ResultDirectory results;
  private final Toolchain toolchain;
  private final Fingerprints fingerprints = new Fingerprints();
  private final String code;

  /** A key takes a digest, so each search is made once. */
  private final Map<List<Object>, Calibrator> knownSearches = new HashMap<>();

  public Experiment(List<Plan> plans, ResultDirectory results, Toolchain toolchain) {
    this.plans = plans;
    this.results = results;
    this.toolchain = toolchain;
    code = Fingerprints.key(fingerprints.of(toolchain.classPath().stream().map(Path::of).toList()));
  }

  /** Every search that the plans need. Their results come before {@link #measurements}. */
  public Order searches() {
    Map<String, Calibrator> searches = new LinkedHashMap<>();
    for (Plan.Sweep sweep : sweeps()) {
      for (Cell cell : sweep.cells()) {
        Stream.concat(Stream.of(reference(sweep, cell)), minimum(sweep, cell).stream())
            .forEach(search -> searches.putIfAbsent(search.key(), search));
      }
    }
    return order(List.copyOf(searches.values()), List.of());
  }

  /** A failed search is tried again by the next command, whose limits or machine may differ. */
  public void forgetFailedSearches() {
    for (Calibrator search : searches().searches()) {
      if (search.stored(results).filter(found -> !found.failure().isEmpty()).isPresent()) {
        try {
          Files.delete(search.file(results));
        } catch (IOException e) {
          throw OutputFile.whole(search.file(results)).cannotWrite(e);
        }
      }
    }
  }

  /** What the searches have found so far, by their keys. */
  public Map<String, Calibration> calibrations() {
    Function<Calibrator, Optional<Calibration>> stored = Calibrator.lookUpIn(results);
    Map<String, Calibration> found = new LinkedHashMap<>();
    for (Calibrator search : searches().searches()) {
      stored.apply(search).ifPresent(each -> found.put(search.key(), each));
    }
    return found;
  }

  /**
   * Round by round, each with every cell once and in a new random order. So a machine that drifts
   * favours no cell, and an experiment that is cut short has covered all cells alike.
   */
  public Order measurements() {
    Map<String, Calibration> found = calibrations();
    Map<String, Measurement> cells = new TreeMap<>();
    Map<String, Integer> rounds = new HashMap<>();
    for (Plan.Sweep sweep : sweeps()) {
      for (Measurement first : firstRound(sweep, found).values()) {
        cells.putIfAbsent(first.key(), first);
        rounds.merge(first.key(), sweep.invocations(), Math::max);
      }
    }
    List<Measurement> all = new ArrayList<>();
    List<Measurement> due = new ArrayList<>(cells.values());
    Random random = new Random(1);
    for (int round = 1; !due.isEmpty(); round++) {
      int current = round;
      Collections.shuffle(due, random);
      due.forEach(each -> all.add(each.inRound(current)));
      due.removeIf(each -> rounds.getOrDefault(each.key(), 0) <= current);
    }
    return order(List.of(), all);
  }

  /** One for each plan, as the searches stand now. */
  public List<Manifest> manifests() {
    Map<String, Calibration> found = calibrations();
    List<Manifest> manifests = new ArrayList<>();
    for (Plan plan : plans) {
      List<Manifest.Sweep> sweeps =
          plan.sweeps().stream().map(each -> listed(each, found)).toList();
      manifests.add(new Manifest(plan.name(), sweeps));
    }
    return manifests;
  }

  private Manifest.Sweep listed(Plan.Sweep sweep, Map<String, Calibration> found) {
    Map<Cell, Measurement> round = firstRound(sweep, found);
    List<Manifest.Entry> entries = new ArrayList<>();
    round.forEach(
        (cell, first) -> {
          Stream<Measurement> baselines =
              sweep.baselines().getOrDefault(cell, List.of()).stream().map(round::get);
          entries.add(
              new Manifest.Entry(
                  first.key(), cell, first.heapBytes(), baselines.map(Measurement::key).toList()));
        });
    return new Manifest.Sweep(sweep.name(), sweep.invocations(), sweep.measures(), entries);
  }

  /** A measurement's heap and checksum are its calibration's, which a search may yet change. */
  private Map<Cell, Measurement> firstRound(Plan.Sweep sweep, Map<String, Calibration> found) {
    long step = heapStep(sweep);
    Map<Cell, Measurement> round = new LinkedHashMap<>();
    sweep.cells().forEach(cell -> round.put(cell, measurement(sweep, cell, step, found)));
    return round;
  }

  private static Jvm.Job job(Plan.Sweep sweep, Cell cell) {
    return new Jvm.Job(cell, sweep.sources(), sweep.limits());
  }

  /** The coarsest step of the sweep's HotSpot cells whose heap is ours to choose; 0 without any. */
  private long heapStep(Plan.Sweep sweep) {
    return sweep.cells().stream()
        .filter(cell -> cell.setup().hotspot() && cell.heapMultiple().isPresent())
        .mapToLong(cell -> HotSpot.heapStep(cell.setup(), toolchain.jdk(cell)))
        .max()
        .orElse(0);
  }

  private Measurement measurement(
      Plan.Sweep sweep, Cell cell, long heapStep, Map<String, Calibration> calibrations) {
    Jvm.Job job = job(sweep, cell);
    Calibration reference = calibrations.get(reference(sweep, cell).key());
    String checksum = reference == null ? "" : reference.checksum();
    long heap = Sizes.parse(cell.heap()).orElse(0);
    String obstacle = "";
    if (cell.heapMultiple().isPresent()) {
      Optional<Calibration> found =
          minimum(sweep, cell).map(Calibrator::key).map(calibrations::get);
      heap = found.map(each -> each.heapBytes(cell.heapMultiple().getAsDouble())).orElse(0L);
      if (heap > 0 && heapStep > 0) {
        heap = HotSpot.wholeHeap(heap, heapStep);
      }
      if (heap == 0) {
        String why = found.map(Calibration::failure).orElse("not searched");
        obstacle = "its minimum heap is unknown: " + why;
      } else if (heap > Heap.MAX_BYTES) {
        obstacle = "its heap is over the limit of " + Sizes.format(Heap.MAX_BYTES);
      }
    }
    return new Measurement(
        key(job, List.of(heap, checksum, obstacle)), 1, job, heap, checksum, obstacle);
  }

  /** A twin's checksum is that of any number of threads. Another workload's may not be. */
  private Calibrator reference(Plan.Sweep sweep, Cell cell) {
    boolean twin = hasTwin(cell);
    int threads = twin ? 1 : cell.threads();
    return minimum(sweep, cell)
        .filter(search -> search.job().cell().setup().hotspot() == twin && threads == 1)
        .orElseGet(() -> search(sweep, cell, twin, threads, false));
  }

  private Optional<Calibrator> minimum(Plan.Sweep sweep, Cell cell) {
    return cell.heapMultiple().isPresent()
        ? Optional.of(search(sweep, cell, sweep.twinMinimum() && hasTwin(cell), 1, true))
        : Optional.empty();
  }

  private Calibrator search(
      Plan.Sweep sweep, Cell cell, boolean twin, int threads, boolean minimum) {
    CellSetup serial =
        new CellSetup(
            twin, toolchain.ownJdk().feature(), "serial", List.of(), Map.of(), List.of(), null);
    Jvm.Job job =
        job(sweep, new Cell(cell.work(), serial, FIRST_HEAP, threads, null, 0, 1, cell.seed()));
    return knownSearches.computeIfAbsent(
        List.of(job, minimum),
        unused -> {
          long step = twin && minimum ? HotSpot.heapStep(serial, toolchain.ownJdk()) : 0;
          return new Calibrator(key(job, minimum), job, minimum, step);
        });
  }

  private String key(Jvm.Job job, Object more) {
    Cell cell = job.cell();
    List<String> hostOptions = cell.setup().hotspot() ? List.of() : toolchain.hostOptions();
    List<String> inputs = fingerprints.of(job.sources().files(cell));
    return Fingerprints.key(cell, more, code, inputs, toolchain.jdk(cell).version(), hostOptions);
  }

  private Order order(List<Calibrator> searches, List<Measurement> measurements) {
    String directory = results.root().toAbsolutePath().toString();
    return new Order(
        ResultDirectory.FORMAT,
        directory,
        toolchain,
        fingerprints.stamps(),
        searches,
        measurements);
  }

  private List<Plan.Sweep> sweeps() {
    return plans.stream().flatMap(plan -> plan.sweeps().stream()).toList();
  }

  private static boolean hasTwin(Cell cell) {
    return Twins.exists(cell.work().workload());
  }
}
