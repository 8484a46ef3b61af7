package dev.tricolor.bench.internal.experiment;

import com.sun.management.OperatingSystemMXBean;
import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.Outcome;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.run.Build;
import dev.tricolor.bench.internal.run.HostMachine;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * Work for one machine, complete enough to be sent to another.
 *
 * @param directory that of the results
 * @param stamps of every file that the keys depend on
 */
public record Order(
    int format,
    String directory,
    Toolchain toolchain,
    Map<String, String> stamps,
    List<Search> searches,
    List<Measurement> measurements) {

  public int size() {
    return searches.size() + measurements.size();
  }

  /** The searches count first, and then the measurements. */
  public Order part(int from, int to) {
    int n = searches.size();
    return new Order(
        format,
        directory,
        toolchain,
        stamps,
        searches.subList(Math.min(from, n), Math.min(to, n)),
        measurements.subList(Math.max(from, n) - n, Math.max(to, n) - n));
  }

  /** The part that has no result yet. */
  public Order remaining() {
    ResultDirectory results = results();
    return new Order(
        format,
        directory,
        toolchain,
        stamps,
        searches.stream().filter(each -> each.stored(results).isEmpty()).toList(),
        measurements.stream().filter(each -> each.isDue(results)).toList());
  }

  public ResultDirectory results() {
    return new ResultDirectory(Path.of(directory));
  }

  /** Does it here, and stores each result as it comes. It tells how many items are done. */
  public void carryOut(Jvm jvm, IntConsumer progress) {
    ResultDirectory results = results();
    String node = node();
    Build build = Build.current();
    String commit =
        Objects.requireNonNullElse(build.commit(), "unknown")
            + (build.modified() ? "-modified" : "");
    Jvm guarded =
        (cell, heap, sources, timeout) -> {
          Outcome outcome = jvm.run(cell, heap, sources, timeout);
          Fingerprints.requireUnchanged(stamps);
          return outcome;
        };
    int done = 0;
    for (Search search : searches) {
      if (search.stored(results).isEmpty()) {
        results.write(search.file(results), search.run(guarded));
      }
      progress.accept(++done);
    }
    for (Measurement each : measurements) {
      Environment environment =
          new Environment(node, toolchain.jdk(each.job().cell()).version(), commit);
      while (each.isDue(results)) {
        results.store(
            each.attempt(guarded, environment, results.invocation(each.key(), each.round())));
      }
      progress.accept(++done);
    }
  }

  private static String node() {
    HostMachine machine = HostMachine.current();
    long memory =
        ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
    return machine.cpu()
        + ", "
        + machine.cores()
        + " cores, "
        + Math.round(memory / 0x1p30)
        + " GB, "
        + machine.os();
  }
}
