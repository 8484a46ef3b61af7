package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.run.Build;
import dev.tricolor.bench.internal.run.HostMachine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Function;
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
    List<Calibrator> searches,
    List<Measurement> measurements) {

  public int size() {
    return searches.size() + measurements.size();
  }

  /** The searches count first, and then the measurements. */
  public Order part(int from, int to) {
    int n = searches.size();
    return of(
        searches.subList(Math.min(from, n), Math.min(to, n)),
        measurements.subList(Math.max(from, n) - n, Math.max(to, n) - n));
  }

  /** The order that these are the parts of. */
  public static Order joined(List<Order> parts) {
    List<Calibrator> searches = parts.stream().flatMap(part -> part.searches.stream()).toList();
    return parts
        .get(0)
        .of(searches, parts.stream().flatMap(part -> part.measurements.stream()).toList());
  }

  /** The part that has no result yet. */
  public Order remaining() {
    Function<Calibrator, Optional<Calibration>> found = Calibrator.lookUpIn(results());
    return of(
        searches.stream().filter(each -> found.apply(each).isEmpty()).toList(), due(results()));
  }

  private Order of(List<Calibrator> otherSearches, List<Measurement> otherMeasurements) {
    return new Order(format, directory, toolchain, stamps, otherSearches, otherMeasurements);
  }

  /**
   * As {@link Measurement#isDue}, but it opens only files that are there, and each at most twice.
   */
  private List<Measurement> due(ResultDirectory results) {
    Map<String, SortedSet<Integer>> stored = results.storedRounds();
    Map<String, Integer> timeOuts = new HashMap<>();
    List<Measurement> due = new ArrayList<>();
    for (Measurement each : measurements) {
      SortedSet<Integer> rounds = stored.getOrDefault(each.key(), Collections.emptySortedSet());
      Function<String, Integer> timeOut = key -> each.firstTimeOut(results, rounds.stream());
      if (rounds.contains(each.round())
          ? each.isDue(results)
          : each.round() < timeOuts.computeIfAbsent(each.key(), timeOut)) {
        due.add(each);
      }
    }
    return due;
  }

  public ResultDirectory results() {
    return new ResultDirectory(Path.of(directory));
  }

  /** Does it here, and stores each result as it comes. It tells how many items are done. */
  public void carryOut(Jvm jvm, IntConsumer progress) {
    ResultDirectory results = results();
    String node = node();
    String commit = Build.current().describe("-modified");
    Jvm guarded =
        (job, heap) -> {
          JvmResult outcome = jvm.run(job, heap);
          Fingerprints.requireUnchanged(stamps);
          return outcome;
        };
    int done = 0;
    for (Calibrator search : searches) {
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

    long gigabytes = Math.round(HostMachine.memoryBytes() / 0x1p30);
    return "%s, %s cores, %s GB, %s"
        .formatted(machine.cpu(), machine.cores(), gigabytes, machine.os());
  }
}
