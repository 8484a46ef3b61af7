package dev.tricolor.bench.internal.run;

import static dev.tricolor.bench.internal.run.Durations.millis;

import dev.tricolor.config.Settings;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Trait;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import dev.tricolor.workload.internal.stage.Performance;
import dev.tricolor.workload.internal.stage.RetainedObjects;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one workload on one heap and measures it. One JVM should measure one configuration. */
public final class Runner {
  private static final int REHEARSALS = 400;
  private static final long REHEARSAL_NANOS = 1_000_000_000;

  private final HeapBuilder builder;
  private final RunPlan plan;
  private final Program program;
  private final Performance performance;
  private final RunResult.Config config;
  private final EventTotals totals = new EventTotals();
  private final HoldUps holdUps = new HoldUps();
  private final TimedEvents events = new TimedEvents();
  private final RequestLatencies latencies;
  private final HostMeter host = new HostMeter();
  private final List<RunResult.Iteration> iterations = new ArrayList<>();
  private final Map<String, Double> barrierCounts = new LinkedHashMap<>();
  private List<RunObserver> observers = List.of();
  private @Nullable String checksum;
  private @Nullable Long peakResidentBytes;
  private volatile @Nullable Long leakedObjects;

  private record Measured(
      HeapDescription heap, RunResult.Retained retained, TimelineRecorder timeline) {}

  /** Checks the workload's parameters and the heap's settings, and runs nothing yet. */
  public Runner(HeapBuilder builder, RunPlan plan) {
    this.builder = builder;
    this.plan = plan;
    Settings parameters = new Settings(plan.parameters());
    program = plan.workload().configure(parameters);
    performance = new Performance(program);
    parameters.refuseUnread("workload " + plan.workload().name());
    HeapDescription heap = builder.describe();
    config =
        new RunResult.Config(
            plan.workload().name(),
            values(parameters.effective()),
            heap.collector(),
            heap.barriers(),
            heap.heapBytes(),
            plan.threads(),
            plan.warmup(),
            plan.iterations(),
            plan.seed(),
            plan.rate() == ArrivalSchedule.CLOSED_LOOP ? null : plan.rate(),
            values(heap.settings()));
    latencies = new RequestLatencies(plan.threads());
  }

  public RunResult.Config config() {
    return config;
  }

  /** Opens the heap, runs the plan on it and closes it. A runner does this once. */
  public RunResult run(List<RunObserver> observers) {
    return result(measure(observers), null);
  }

  /**
   * Measures as {@link #run} does, and then runs the plan again to map the heap.
   *
   * @param second makes the same heap as this runner's builder
   */
  public RunResult runAndMap(List<RunObserver> observers, HeapBuilder second, int columns) {
    Measured measured = measure(observers);
    reach("running again to map the heap");
    long allocated = iterations.stream().mapToLong(RunResult.Iteration::allocatedBytes).sum();
    HeapMap map =
        new HeapMapper(config.heapBytes(), allocated, columns)
            .map(mapper -> new Runner(second.listener(mapper), plan).measure(List.of(mapper)));
    return result(measured, map);
  }

  private Measured measure(List<RunObserver> observers) {
    this.observers = observers;
    events.add(totals, new EventTotals());
    events.add(holdUps, new HoldUps());
    observers.forEach(events::add);

    return performance.give(
        builder.listener(events).listener(this::noteLeaks)::open,
        heap -> new ThreadedStage(heap, plan.threads(), plan.seed(), plan.rate(), latencies),
        this::play);
  }

  /** Keeps a collector's latest report of the garbage that it cannot free, timed or not. */
  private void noteLeaks(GcEvent event) {
    if (event instanceof GcEvent.Figure figure && figure.name().equals("leakedObjects")) {
      leakedObjects = (long) figure.value();
    }
  }

  private Measured play(ThreadedStage stage, Mutator main) {
    Heap heap = stage.heap();
    HeapDescription description = heap.description();
    TimelineRecorder timeline = new TimelineRecorder(heap::now, heap::usedBytes);
    events.add(timeline, new TimelineRecorder(heap::now, heap::usedBytes));
    observers.forEach(observer -> observer.opened(description));
    if (warmsUp()
        && main instanceof MutatorThread own
        && own.machine().traits().contains(Trait.MOVES_CONCURRENTLY)) {
      rehearsePauses(heap, main);
    }
    reach("setting up");
    performance.setUp(stage, main);
    for (int i = 1; i <= plan.warmup(); i++) {
      String step = reach("warm-up " + i + " of " + plan.warmup());
      prepare(stage, main);
      agree(performance.iterate(stage, main), step);
      if (i == 1) {
        // Or else the first timed full collection may run before the host has compiled it.
        main.collect(Collect.FULL);
      }
    }
    if (warmsUp()) {
      main.enterSafeRegion();
      host.settle();
      main.leaveSafeRegion();
    }
    host.watchOthersDuring(() -> timedIterations(stage, main, timeline));
    peakResidentBytes = HostMeter.peakResidentBytes();
    reach("counting what is retained");
    RetainedObjects left = RetainedObjects.count(heap, main, program);
    RunResult.Retained retained =
        new RunResult.Retained(left.objects(), left.heapBytes(), left.inputBytes(), leakedObjects);
    return new Measured(description, retained, timeline);
  }

  /**
   * The host compiles a method after some hundred calls, and a warm-up has a few cycles. So the
   * short pauses of such a collector would be timed in the host's interpreter. An empty heap's
   * cycles are quick.
   */
  private static void rehearsePauses(Heap heap, Mutator main) {
    long start = heap.now();
    for (int i = 0; i < REHEARSALS && heap.now() - start < REHEARSAL_NANOS; i++) {
      main.collect(Collect.CONCURRENT);
    }
  }

  private void timedIterations(ThreadedStage stage, Mutator main, TimelineRecorder timeline) {
    for (int i = 1; i <= plan.iterations(); i++) {
      String step = reach("iteration " + i + " of " + plan.iterations());
      prepare(stage, main);
      agree(timedIteration(stage, main, timeline), step);
    }
  }

  private void prepare(ThreadedStage stage, Mutator main) {
    if (warmsUp()) {
      host.collectIfLittered();
    }
    performance.prepare(stage, main);
  }

  private boolean warmsUp() {
    return isMeasurement(config.settings()) && plan.warmup() > 0;
  }

  private String timedIteration(ThreadedStage stage, Mutator main, TimelineRecorder timeline) {
    Heap heap = stage.heap();
    observers.forEach(observer -> observer.beforeIteration(heap));
    long allocatedBefore = heap.allocatedBytes();
    Map<String, Long> countsBefore = heap.barrierCounts();
    latencies.setTimed(true);
    host.start();
    timeline.beforeIteration();
    long start = events.open(heap::now);
    String result = performance.iterate(stage, main);
    long end = heap.now();
    events.close(end);
    long cpu = host.stop();
    latencies.setTimed(false);
    holdUps.timed(start, end);
    timeline.afterIteration(start, end);
    observers.forEach(observer -> observer.afterIteration(heap));
    if (config.rate() != null && latencies.summary().isEmpty()) {
      throw new BadInputException(
          "a rate needs requests, and the workload " + config.workload() + " makes none");
    }
    heap.barrierCounts().forEach((name, n) -> barrierCounts.merge(name, (double) n, Double::sum));
    countsBefore.forEach((name, n) -> barrierCounts.merge(name, (double) -n, Double::sum));
    long allocated = heap.allocatedBytes() - allocatedBefore;
    iterations.add(new RunResult.Iteration(millis(end - start), millis(cpu), allocated));
    return result;
  }

  private String reach(String step) {
    observers.forEach(observer -> observer.reached(step));
    return step;
  }

  private void agree(String result, String step) {
    if (checksum != null && !checksum.equals(result)) {
      throw new HeapFault(
          "the checksum changed from " + checksum + " to " + result + " in " + step);
    }
    checksum = Objects.requireNonNull(result, "the workload's checksum is null");
  }

  /** Closing the heap has ended the collector's threads, so every event is in. */
  private RunResult result(Measured measured, @Nullable HeapMap map) {
    HeapDescription heap = measured.heap();
    List<RunResult.Collections> collections = totals.collections();
    Optional<Durations> requests = latencies.summary();
    Map<String, Double> figures = new LinkedHashMap<>(totals.figures());
    figures.putAll(barrierCounts);
    return new RunResult(
        RunResult.FORMAT,
        config,
        isMeasurement(config.settings()),
        Objects.requireNonNull(checksum),
        List.copyOf(iterations),
        collections.stream().mapToLong(RunResult.Collections::count).sum(),
        collections,
        Durations.of(totals.pauses),
        totals.pausesByName.summary(),
        Durations.of(totals.timeToSafepoint),
        totals.pausePhases.summary(),
        totals.concurrentPhases.summary(),
        totals.stalls.summary(),
        figures,
        totals.decisions(),
        throughput(requests),
        requests.orElse(null),
        new RunResult.Metadata(
            heap.metadataBytes().values().stream().mapToLong(Long::longValue).sum(),
            heap.metadataBytes()),
        measured.retained(),
        program.input().map(input -> new RunResult.Input(input.objects())).orElse(null),
        host.summary(heap.slowedBy()),
        latencies.curve(),
        holdUps.utilisation(),
        peakResidentBytes,
        Build.current(),
        measured.timeline().timeline(),
        map);
  }

  private RunResult.Throughput throughput(Optional<Durations> requests) {
    double wallMs = iterations.stream().mapToDouble(RunResult.Iteration::wallMs).sum();
    long bytes = iterations.stream().mapToLong(RunResult.Iteration::allocatedBytes).sum();
    return new RunResult.Throughput(
        wallMs,
        iterations.stream().mapToDouble(RunResult.Iteration::cpuMs).sum(),
        bytes,
        1000.0 * bytes / wallMs,
        100 * totals.pauses.totalMs() / wallMs,
        requests.map(all -> 1000.0 * all.count() / wallMs).orElse(null));
  }

  private static boolean isMeasurement(Map<String, Object> settings) {
    boolean forced =
        Stream.of("collect-every", "demographics")
            .anyMatch(name -> settings.get(name) instanceof Number every && every.longValue() > 0);
    return !forced
        && !Boolean.TRUE.equals(settings.get("verify"))
        && !Boolean.TRUE.equals(settings.get("barrier-counters"));
  }

  private static Map<String, Object> values(List<Settings.Effective> settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    settings.forEach(each -> values.put(each.setting().name(), each.value()));
    return values;
  }
}
