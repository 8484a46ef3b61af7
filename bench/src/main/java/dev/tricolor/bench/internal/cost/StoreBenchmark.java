package dev.tricolor.bench.internal.cost;

import dev.tricolor.support.internal.process.ShippedSetup;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Reference stores through any barrier, on a real heap. {@link JmhRun} runs it. */
// JMH calls the set-up methods before anything else.
@SuppressWarnings("NullAway.Init")
public class StoreBenchmark {
  /** JMH can pass nothing but strings to a state. */
  private static Assignment assignment;

  /** What to time, and what the benchmark learns besides the times. */
  record Assignment(
      ShippedSetup shipment, StoreScenario scenario, TimedLoop loop, List<String> slowedBy) {}

  static Assignment assign(ShippedSetup shipment, StoreScenario scenario) {
    assignment = new Assignment(shipment, scenario, new TimedLoop(), new CopyOnWriteArrayList<>());
    return assignment;
  }

  /** The heap. */
  @State(Scope.Benchmark)
  public static class Stage {
    Staging staging;

    @Setup
    public void open() {
      staging = new Staging(assignment.shipment().unpack(), assignment.scenario()).populate();
      assignment.slowedBy().addAll(staging.heap.description().slowedBy());
    }

    @Setup(Level.Iteration)
    public void startIteration() {
      assignment.loop().startIteration();
    }
  }

  /**
   * The one thread of a scenario. A batch takes microseconds, far longer than reading the clock.
   */
  @State(Scope.Thread)
  public static class Alone {
    Staging staging;

    @Setup
    public void warm(Stage stage) {
      staging = stage.staging;
      TimedLoop.warm(
          () -> {
            staging.prepare();
            staging.batch.run();
          });
    }

    @Setup(Level.Invocation)
    public void prepare() {
      staging.prepare();
    }

    @TearDown(Level.Iteration)
    public void check() {
      staging.check();
    }
  }

  /** One of several threads, which stores to one object of its own. Nothing collects. */
  @State(Scope.Thread)
  public static class Neighbour {
    Batch batch;

    @Setup
    public void attach(Stage stage, ThreadParams thread) {
      batch = new Batch(stage.staging.heap.attach(), assignment.scenario());
      stage.staging.aim(batch, thread.getThreadIndex(), thread.getThreadCount());
      TimedLoop.warm(batch::run);
    }

    @TearDown(Level.Iteration)
    public void check() {
      batch.check();
    }
  }

  @Benchmark
  public void oneThread(Alone thread) {
    thread.staging.batch.run();
  }

  @Benchmark
  public void severalThreads(Neighbour thread) {
    thread.batch.run();
  }
}
