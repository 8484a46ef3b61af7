package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.config.Settings;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.Workloads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Refuses a workload or a heap that {@code tricolor run} would refuse, and runs nothing. It keeps
 * its parser and what it has loaded or compiled, so all its arguments must name the same plug-ins.
 */
public final class RunCheck {
  private final RunCommand run = new RunCommand();
  private final CommandLine parser =
      new CommandLine(run).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
  private final Map<String, Workload> workloads = new HashMap<>();

  public void workload(List<String> arguments) {
    parse(arguments);
    Workload workload = workloads.computeIfAbsent(run.workload, this::resolve);
    Settings parameters = new Settings(Choices.ofPairs("--param", run.parameters).values());
    workload.configure(parameters);
    parameters.refuseUnread("workload " + workload.name());
  }

  /** Returns a sentence on each flag that a run would ignore. */
  public Stream<String> heap(List<String> arguments) {
    parse(arguments);
    List<Remark> remarks = new ArrayList<>();
    run.heap.choice(new HotSpotFlags(run.otherWords), run.threads, List.of(), remarks::add);
    return remarks.stream().filter(Remark::ignored).map(each -> each.publishable().sentence());
  }

  /**
   * To run, a name may also be a file in the current directory, which a plan must not depend on.
   */
  private Workload resolve(String word) {
    Plugins plugins = run.heap.collector.plugins();
    return Sources.isWorkloadFile(word)
        ? Workloads.resolve(word, plugins)
        : Workloads.named(word, plugins.loader());
  }

  /** The parser resets every option, but would add to the words that it did not match. */
  private void parse(List<String> arguments) {
    run.otherWords.clear();
    parser.parseArgs(arguments.toArray(String[]::new));
  }
}
