package dev.tricolor.cli.internal.experiment;

import dev.tricolor.bench.internal.experiment.Calibration;
import dev.tricolor.bench.internal.experiment.Experiment;
import dev.tricolor.bench.internal.experiment.Measurement;
import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.Site;
import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.bench.internal.experiment.jvm.Jdks;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.plan.Installation;
import dev.tricolor.bench.internal.experiment.plan.Limits;
import dev.tricolor.bench.internal.experiment.plan.Plan;
import dev.tricolor.bench.internal.experiment.plan.PlanReader;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.PlanRegister;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.experiment.slurm.Slurm;
import dev.tricolor.bench.internal.report.render.Markdown;
import dev.tricolor.bench.internal.report.sweep.SweepSection;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.OptionRange;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tricolor experiment}. */
@Command(
    name = "experiment",
    description =
        "Measure the cross products of a plan, each invocation in a fresh JVM. The same command"
            + " resumes.",
    sortOptions = false)
public final class ExperimentCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PLAN.toml",
      arity = "1..*",
      description = "Several plans are interleaved, and share their common cells.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where the results go.")
  Path out = Path.of("");

  @Option(
      names = "--dry-run",
      description = "Check the plan and list its cells; run and write nothing.")
  boolean dryRun;

  @Option(names = "--slurm", description = "Submit exclusive job arrays, and wait for them.")
  boolean slurm;

  @Option(
      names = "--invocations",
      paramLabel = "N",
      description = "Invocations of each cell, in place of the plan's.")
  @Nullable Integer invocations;

  @Option(
      names = "--other-cores",
      paramLabel = "X",
      description = "Other processes disturb a run if they use more cores than this.")
  @Nullable Double otherCores;

  @Option(
      names = "--reruns",
      paramLabel = "N",
      description = "How often a disturbed run is run again.")
  @Nullable Integer reruns;

  @Option(
      names = "--jdk",
      paramLabel = "DIR",
      description = "A JDK that is not in the usual places.")
  List<Path> jdkHomes = new ArrayList<>();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() throws IOException {
    CommandSpec spec = Objects.requireNonNull(command);
    OptionRange.require("--invocations", invocations, 1, Manifest.MAX_INVOCATIONS);
    OptionRange.require("--other-cores", otherCores, 0, Limits.MAX_CORES);
    OptionRange.require("--reruns", reruns, 0, Limits.MAX_RERUNS);
    Jdks jdks = new Jdks(jdkHomes);
    Installed installed = new Installed(jdks);
    List<Plan> plans = plans(installed);
    installed.tellIgnoredFlags(note -> ExperimentProgress.note(note, spec.commandLine().getErr()));
    Map<Integer, Jdk> used = new TreeMap<>();
    used.put(Jdk.current().feature(), jdks.get(Jdk.current().feature()));
    plans.stream()
        .flatMap(plan -> plan.sweeps().stream())
        .flatMap(sweep -> sweep.cells().stream())
        .forEach(cell -> used.computeIfAbsent(cell.setup().jdk(), jdks::get));
    ResultDirectory results = new ResultDirectory(out);
    String main = spec.root().userObject().getClass().getName();
    Toolchain toolchain =
        Toolchain.ofThisJvm(new Plugins(List.of()).classPath(), main, used, results.work());

    Experiment experiment = new Experiment(plans, results, toolchain);
    PrintWriter text = spec.commandLine().getOut();
    if (dryRun) {
      list(experiment, text);
      return 0;
    }
    Closeable held = results.hold();
    try (held) {
      run(experiment, toolchain, results, spec.commandLine().getErr());
    }
    return show(SweepSummary.read(results, experiment.manifests()), text);
  }

  private List<Plan> plans(Installation installation) {
    Map<String, Plan> plans = new LinkedHashMap<>();
    for (Path file : files) {
      Plan plan = PlanReader.read(file, installation);
      List<Plan.Sweep> sweeps = plan.sweeps().stream().map(this::overridden).toList();
      if (plans.put(plan.name(), new Plan(plan.name(), sweeps)) != null) {
        throw new BadInputException("two plans are named '" + plan.name() + "'; rename one");
      }
    }
    return List.copyOf(plans.values());
  }

  private Plan.Sweep overridden(Plan.Sweep sweep) {
    Limits limits = sweep.limits();
    return sweep.with(
        Objects.requireNonNullElse(invocations, sweep.invocations()),
        new Limits(
            limits.timeoutSeconds(),
            Objects.requireNonNullElse(otherCores, limits.otherCores()),
            Objects.requireNonNullElse(reruns, limits.reruns())));
  }

  private static void list(Experiment experiment, PrintWriter text) {
    for (Manifest manifest : experiment.manifests()) {
      for (Manifest.Sweep sweep : manifest.sweeps()) {
        SweepSummary notRun = SweepSummary.of(manifest.plan(), sweep, List.of()).get(0);
        text.println(Markdown.forTerminal(new SweepSection(notRun).outline()));
      }
    }
    Order all = experiment.measurements();
    long cells = all.measurements().stream().map(Measurement::key).distinct().count();
    text.printf(
        "Cells: %d. Invocations: %d, of which to run: %d. Workloads to calibrate: %d.%n",
        cells, all.size(), all.remaining().size(), experiment.searches().remaining().size());
  }

  private void run(
      Experiment experiment, Toolchain toolchain, ResultDirectory results, PrintWriter err) {
    Consumer<String> notes = note -> ExperimentProgress.note(note, err);
    Site site = Site.HERE;
    if (slurm) {
      Slurm cluster = new Slurm(out, notes);
      cluster.awaitEarlierJobs();
      site = cluster;
    } else if (Slurm.mayHaveJob(out)) {
      notes.accept("a Slurm job may still be writing to " + out + "; --slurm would wait for it");
    }
    toolchain.prepare();
    experiment.forgetFailedSearches();
    carryOut(site, "calibrating", experiment.searches(), err);
    for (Calibration each : experiment.calibrations().values()) {
      if (!each.failure().isEmpty()) {
        err.printf(
            "tricolor: %s has no checksum or minimum heap to go by, since its run under %s ended as %s%n",
            each.cell().work().label(), each.cell().setup().label(), each.failure());
      }
    }
    PlanRegister register = new PlanRegister(results, notes);
    List<Manifest> manifests = experiment.manifests();
    for (int i = 0; i < manifests.size(); i++) {
      register.enter(manifests.get(i), files.get(i));
    }
    carryOut(site, "measuring", experiment.measurements(), err);
  }

  private static void carryOut(Site site, String task, Order order, PrintWriter err) {
    Order left = order.remaining();
    if (left.size() < order.size()) {
      int done = order.size() - left.size();
      err.printf("tricolor: %s: %s of %s were done before%n", task, done, order.size());
    }
    if (left.size() > 0) {
      ExperimentProgress.during(task, left.size(), err, progress -> site.carryOut(left, progress));
    }
  }

  private static int show(List<SweepSummary> summaries, PrintWriter text) {
    summaries.forEach(
        each -> text.println(Markdown.forTerminal(new SweepSection(each).withoutFigures())));
    boolean fault =
        summaries.stream()
            .flatMap(summary -> summary.cells().stream())
            .flatMap(cell -> cell.invocations().stream())
            .anyMatch(each -> each.outcome().status().isFault());
    return fault ? Failure.FAULT : 0;
  }
}
