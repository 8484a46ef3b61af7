package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.report.single.RunSummary;
import dev.tricolor.bench.internal.run.HeapMap;
import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.RunPlan;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.JvmOptions;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.OptionRange;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.Workloads;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import dev.tricolor.workload.internal.suite.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code tricolor run}. */
@Command(
    name = "run",
    description = "Run a workload on a collector, and measure it.",
    customSynopsis = "tricolor run WORKLOAD [OPTION]... [HOTSPOT FLAG]...",
    preprocessor = WorkloadFirst.class,
    sortOptions = false)
public final class RunCommand implements Callable<Integer> {
  private static final int MAX_ITERATIONS = 100_000;
  private static final int MAP_COLUMNS = 120;
  private static final double MAX_RATE = 1e9;

  @Parameters(
      paramLabel = "WORKLOAD",
      description =
          "A name, or the path of a GarCoSim trace, an HPROF heap dump or a .java workload.")
  String workload = "";

  @Option(names = "--param", paramLabel = "KEY=VALUE", description = "A parameter of the workload.")
  List<String> parameters = new ArrayList<>();

  @Mixin HeapArguments heap = new HeapArguments();

  @Option(names = "--threads", paramLabel = "N", description = "Mutator threads (default 1).")
  int threads = 1;

  @Option(names = "--warmup", paramLabel = "N", description = "Untimed iterations (default 0).")
  int warmup;

  @Option(names = "--iterations", paramLabel = "N", description = "Timed iterations (default 1).")
  int iterations = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the workload (default 1).")
  long seed = 1;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description =
          "Requests arrive at N a second, and latency counts from when each was due (default: a"
              + " closed loop).")
  @Nullable Double rate;

  @Mixin RunOutputs outputs = new RunOutputs();

  @Option(
      names = "--map-columns",
      paramLabel = "N",
      description =
          "After measuring, run again and walk the heap up to N times for its map (default 120 with"
              + " --report, else 0).")
  @Nullable Integer mapColumns;

  @Unmatched List<String> otherWords = new ArrayList<>();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(command).commandLine();
    HotSpotFlags flags = flags(line);
    OptionRange.require("--threads", threads, 1, HeapArguments.MAX_THREADS);
    OptionRange.require("--warmup", warmup, 0, MAX_ITERATIONS);
    OptionRange.require("--iterations", iterations, 1, MAX_ITERATIONS);
    OptionRange.require("--map-columns", mapColumns(), 0, HeapMap.MAX_COLUMNS);
    List<Remark> remarks = new ArrayList<>();
    Consumer<Remark> tell =
        remark -> {
          remarks.add(remark);
          line.getErr().println("tricolor: " + remark.sentence());
        };
    Stream<String> inputs =
        Stream.concat(Stream.of(workload), heap.collector.barrierOptions().given().stream());
    RunLogs logs = outputs.open(line, flags, inputs, tell);
    Plugins plugins = heap.collector.plugins();
    Workload chosen = Workloads.resolve(workload, plugins);
    int mutators =
        threads + (Suite.names().contains(chosen.name()) ? HeapArguments.PROGRAMS_THREADS : 0);
    HeapChoice choice = heap.choice(flags, mutators, List.of(), tell);
    RunPlan plan =
        new RunPlan(
            chosen,
            Choices.ofPairs("--param", parameters).values(),
            threads,
            warmup,
            iterations,
            seed,
            rate());
    Runner runner = new Runner(choice.builder(), plan);
    try (logs) {
      RunResult result =
          outputs.measure(runner, plugins, () -> measure(runner, choice, logs.observers()));
      logs.closeStreams();
      outputs.write(result, remarks, () -> new RunSummary(result).text());
    }
    return 0;
  }

  private RunResult measure(Runner runner, HeapChoice choice, List<RunObserver> logs) {
    try (ProgressLine progress = ProgressLine.onTerminal().orElse(null)) {
      List<RunObserver> observers =
          Stream.<RunObserver>concat(logs.stream(), Stream.ofNullable(progress)).toList();
      return mapColumns() == 0
          ? runner.run(observers)
          : runner.runAndMap(observers, choice.builder(), mapColumns());
    }
  }

  private HotSpotFlags flags(CommandLine line) {
    List<String> strays = JvmOptions.strays(otherWords);
    if (!strays.isEmpty()) {
      throw new UnmatchedArgumentException(line, strays);
    }
    return new HotSpotFlags(otherWords);
  }

  private int mapColumns() {
    return Objects.requireNonNullElse(mapColumns, outputs.report == null ? 0 : MAP_COLUMNS);
  }

  private double rate() {
    if (rate != null && !(rate >= 1 && rate <= MAX_RATE)) {
      throw new BadInputException("--rate must be from 1 to 1e9 requests a second, not " + rate);
    }
    return rate == null ? ArrivalSchedule.CLOSED_LOOP : rate;
  }
}
