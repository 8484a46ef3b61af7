package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.RunPlan;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.workload.Workload;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Refuses a workload or a heap that {@code tricolor run} would refuse, and runs nothing. */
public final class RunCheck {
  private RunCheck() {}

  public static void of(List<String> arguments) {
    RunCommand run = new RunCommand();
    new CommandLine(run)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .parseArgs(arguments.toArray(String[]::new));
    HeapChoice choice =
        run.heap.choice(new HotSpotFlags(run.otherWords), run.threads, ignored -> {});
    Workload workload = WorkloadArgument.resolve(run.workload, run.heap.collector.plugins());
    Map<String, String> parameters = Choices.ofPairs("--param", run.parameters).values();
    new Runner(choice.builder(), new RunPlan(workload, parameters, run.threads, 0, 1, run.seed));
  }
}
