package dev.tricolor.bench.internal.cost;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Reference stores through any barrier, on a real heap. {@link Fork} runs it. */
// JMH calls the set-up methods before anything else.
@SuppressWarnings("NullAway.Init")
public class StoreBenchmark {
  /** The heap. Its parameters are those of a {@link Shipment}. */
  @State(Scope.Benchmark)
  public static class Stage {
    @Param("serial")
    public String collector;

    @Param("")
    public String plugins;

    @Param("")
    public String settings;

    @Param("card")
    public String barriers;

    @Param("OLD_AGAIN")
    public Scenario scenario;

    Staging staging;

    @Setup
    public void open() {
      Subject subject = Shipment.unpack(collector, plugins, settings, barriers);
      staging = new Staging(subject.builder(scenario), scenario).populate();
    }
  }

  /**
   * The one thread of a scenario. A batch takes microseconds, far longer than reading the clock.
   */
  @State(Scope.Thread)
  public static class Alone {
    Staging staging;

    @Setup(Level.Invocation)
    public void prepare(Stage stage) {
      staging = stage.staging;
      staging.prepare();
    }

    @TearDown(Level.Iteration)
    public void check() {
      staging.check();
    }
  }

  /** One of two threads, which stores its object into that object itself. Nothing collects. */
  @State(Scope.Thread)
  public static class Neighbour {
    Batch batch;

    @Setup
    public void attach(Stage stage, ThreadParams thread) {
      long own = stage.staging.pair()[thread.getThreadIndex()];
      batch = new Batch(stage.staging.heap().attach(), stage.scenario);
      Arrays.fill(batch.holders, own);
      Arrays.fill(batch.values, own);
    }

    @TearDown(Level.Iteration)
    public void check() {
      batch.check();
    }
  }

  @Benchmark
  public void oneThread(Alone thread) {
    thread.staging.batch().run();
  }

  @Benchmark
  public void twoThreads(Neighbour thread) {
    thread.batch.run();
  }
}
