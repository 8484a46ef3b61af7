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
import java.util.IdentityHashMap;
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
  private final Map<String, Optional<Calibration>> calibrations = new HashMap<>();

  /** A key takes a digest, so each search and each cell's measurement is made once. */
  private final Map<List<Object>, Calibrator> knownSearches = new HashMap<>();

  private final Map<Planned, Measurement> knownMeasurements = new HashMap<>();

  private final IdentityHashMap<Plan.Sweep, Long> heapSteps = new IdentityHashMap<>();

  private record Planned(Jvm.Job job, boolean twinMinimum, long heapStep) {}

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

  /** What the searches have found so far. */
  public List<Calibration> calibrations() {
    return searches().searches().stream()
        .flatMap(search -> search.stored(results).stream())
        .toList();
  }

  /**
   * Round by round, each with every cell once and in a new random order. So a machine that drifts
   * favours no cell, and an experiment that is cut short has covered all cells alike.
   */
  public Order measurements() {
    rereadCalibrations();
    Map<String, Measurement> cells = new TreeMap<>();
    Map<String, Integer> rounds = new HashMap<>();
    for (Plan.Sweep sweep : sweeps()) {
      for (Cell cell : sweep.cells()) {
        Measurement first = measurement(sweep, cell);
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
    rereadCalibrations();
    List<Manifest> manifests = new ArrayList<>();
    for (Plan plan : plans) {
      manifests.add(new Manifest(plan.name(), plan.sweeps().stream().map(this::listed).toList()));
    }
    return manifests;
  }

  private Manifest.Sweep listed(Plan.Sweep sweep) {
    List<Manifest.Entry> entries = new ArrayList<>();
    for (Cell cell : sweep.cells()) {
      Measurement first = measurement(sweep, cell);
      List<String> baselines =
          sweep.baselines().getOrDefault(cell, List.of()).stream()
              .map(other -> measurement(sweep, other).key())
              .toList();
      entries.add(new Manifest.Entry(first.key(), cell, first.heapBytes(), baselines));
    }
    return new Manifest.Sweep(sweep.name(), sweep.invocations(), sweep.measures(), entries);
  }

  private Measurement measurement(Plan.Sweep sweep, Cell cell) {
    long step = cell.heapMultiple().isPresent() ? heapStep(sweep) : 0;
    Planned planned = new Planned(job(sweep, cell), sweep.twinMinimum(), step);
    return knownMeasurements.computeIfAbsent(planned, unused -> measurement(sweep, planned.job));
  }

  private static Jvm.Job job(Plan.Sweep sweep, Cell cell) {
    return new Jvm.Job(cell, sweep.sources(), sweep.limits());
  }

  /** The coarsest step of the sweep's HotSpot cells whose heap is ours to choose; 0 without any. */
  private long heapStep(Plan.Sweep sweep) {
    return heapSteps.computeIfAbsent(
        sweep,
        unused ->
            sweep.cells().stream()
                .filter(cell -> cell.setup().hotspot() && cell.heapMultiple().isPresent())
                .mapToLong(cell -> HotSpot.heapStep(cell.setup(), toolchain.jdk(cell)))
                .max()
                .orElse(0));
  }

  private Measurement measurement(Plan.Sweep sweep, Jvm.Job job) {
    Cell cell = job.cell();
    String checksum = calibration(reference(sweep, cell)).map(Calibration::checksum).orElse("");
    long heap = Sizes.parse(cell.heap()).orElse(0);
    String obstacle = "";
    if (cell.heapMultiple().isPresent()) {
      Optional<Calibration> found = minimum(sweep, cell).flatMap(this::calibration);
      heap = found.map(each -> each.heapBytes(cell.heapMultiple().getAsDouble())).orElse(0L);
      if (heap > 0 && heapStep(sweep) > 0) {
        heap = HotSpot.wholeHeap(heap, heapStep(sweep));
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

  /** A measurement's heap and checksum are its calibration's, which a search may have changed. */
  private void rereadCalibrations() {
    Function<Calibrator, Optional<Calibration>> found = Calibrator.lookUpIn(results);
    for (Calibrator search : knownSearches.values()) {
      Optional<Calibration> now = found.apply(search);
      if (!now.equals(calibrations.put(search.key(), now))) {
        knownMeasurements.clear();
      }
    }
  }

  private Optional<Calibration> calibration(Calibrator search) {
    return calibrations.computeIfAbsent(search.key(), unused -> search.stored(results));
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
    return Twins.names().contains(cell.work().workload());
  }
}
