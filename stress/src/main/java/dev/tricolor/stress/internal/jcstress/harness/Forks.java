package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.subject.ForkWatch;
import dev.tricolor.support.internal.process.ChildJvm;
import dev.tricolor.support.internal.text.Prose;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.HTMLReportPrinter;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.util.Environment;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * jcstress's own executor, given one fork at a time. Its launcher would first probe the JVM for
 * seconds, and then run every fork in a random order with no regard for a deadline or a fault.
 */
final class Forks {
  /** How long a fork may be stuck. To end one that is only late would cost the run its verdict. */
  static final long GRACE_MILLIS = 8_000;

  /** jcstress's own trial of a slow test can take as long as this many iterations. */
  static final int TRIAL_ITERATIONS = 30;

  private static final List<String> OPTIONS =
      List.of(
          "-Xmx256m",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:-RestrictContended",
          "-XX:-OmitStackTraceInFastThrow",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:+ErrorFileToStderr");

  private final List<String> subjectOptions;
  private final int cpus;
  private final Scheduler scheduler;
  private final InProcessCollector results = new InProcessCollector();
  private final AffinityMode affinity;
  private boolean pinned;

  /** Takes a second, in which jcstress counts the CPUs. */
  Forks(List<String> subjectOptions) {
    OSSupport.init();
    this.subjectOptions = subjectOptions;
    this.cpus = VMSupport.figureOutHotCPUs();
    Topology topology = Topology.get();
    this.scheduler = new Scheduler(topology, cpus);
    // jcstress takes the machine's first CPUs, whether or not this process may use them.
    boolean pins = OSSupport.affinitySupportAvailable() && cpus >= topology.totalThreads();
    this.affinity = pins ? AffinityMode.LOCAL : AffinityMode.NONE;
  }

  /** jcstress's reading of these words of its command line. */
  static Options options(String... words) throws IOException {
    Options options = new Options(words);
    if (!options.parse()) {
      throw new IllegalArgumentException("jcstress refuses " + List.of(words));
    }
    return options;
  }

  /** Whether each actor of the last fork had a CPU of its own, and stayed on it. */
  boolean pinned() {
    return pinned;
  }

  /** The ways to give a test's actors their CPUs. Actors that are not pinned need whole cores. */
  List<SchedulingClass> placements(Race race) {
    return scheduler.scheduleClasses(race.fixture().actors(), cpus, affinity);
  }

  /** Runs a fork to its end. Passes take turns with the ways to place actors, the widest first. */
  TestResult run(Timetable.Visit visit, long millis, int iterations) throws IOException {
    Race race = visit.race();
    Options options =
        options(
            "-time",
            Long.toString(millis),
            "-iters",
            Integer.toString(iterations),
            "-strideSize",
            race.isWhole() ? "1" : Integer.toString(visit.tier().strideSize),
            "-strideCount",
            race.isWhole() && visit.tier() == Tier.INTERPRETER ? "1" : "4");
    List<String> words = new ArrayList<>(ChildJvm.HEAP_HOST);
    words.addAll(OPTIONS);
    words.addAll(visit.tier().options);
    words.addAll(subjectOptions);
    words.add(ForkWatch.patience(GRACE_MILLIS));
    List<SchedulingClass> placements = placements(race);
    SchedulingClass placement = placements.get(Math.floorMod(-1 - visit.pass(), placements.size()));
    pinned = placement.mode() == AffinityMode.LOCAL;
    TestInfo test = TestList.getInfo(race.test().getName());
    InProcessCollector one = new InProcessCollector();
    new TestExecutor(options.verbosity(), one, scheduler)
        .runAll(
            List.of(
                new TestConfig(
                    options, test, visit.pass(), words, CompileMode.UNIFIED, placement)));
    TestResult result = one.getTestResults().iterator().next();
    results.add(result);
    return result;
  }

  /** Writes jcstress's pages on all the forks. Call it last, since it changes their results. */
  void report(String directory) throws IOException {
    for (TestResult result : results.getTestResults()) {
      // The pages take all of these as HTML.
      Stream.of(
              result.getMessages(),
              result.getVmOut(),
              result.getVmErr(),
              result.getConfig().jvmArgs)
          .forEach(lines -> lines.replaceAll(Prose::html));
      result.setEnv(Environment.getInstance());
    }
    new HTMLReportPrinter(options("-r", directory), results, System.out).work();
  }
}
