package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.support.internal.process.Child;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * What a JDK makes of a line of flags, by its own account. It is asked for a heap of a power of two
 * and a little more, so that the heap that it takes shows how it rounds.
 *
 * @param roundHeap that power of two
 * @param values of the flags that give the collector and the heap; none if the JVM did not start
 */
record FlagProbe(long roundHeap, Map<String, String> values) {
  static final long ROUND_HEAP = 1L << 30;

  private static final int SECONDS = 60;
  private static final Pattern LINE = Pattern.compile("(?m)^ *\\w+ +(\\w+) +:?= (\\S+)");

  /**
   * The flags that can pick the collector or round the heap. A sweep over any other shares one
   * probe. One that is missed here is still caught, by what each run reports.
   */
  private static final Pattern RELEVANT =
      Pattern.compile(
          "@.*|-Xmx.*|-XX:[+-]?(Use[A-Z]\\w*GC|\\w*(RegionSize|NumRegions|LargePage|HugePage"
              + "|CardSize)\\w*|MaxHeapSize|AggressiveHeap|ShenandoahGCMode|Flags|VMOptionsFile"
              + "|Unlock\\w+|IgnoreUnrecognizedVMOptions)(=.*)?");

  private static final Map<List<String>, FlagProbe> ANSWERS = new ConcurrentHashMap<>();

  static FlagProbe of(Jdk jdk, List<String> flags) {
    return of(jdk, flags, ROUND_HEAP);
  }

  static FlagProbe of(Jdk jdk, List<String> flags, long roundHeap) {
    List<String> command = new ArrayList<>(List.of(jdk.launcher(), "-Xmx" + (roundHeap + 1024)));
    flags.stream().filter(RELEVANT.asMatchPredicate()).forEach(command::add);
    command.addAll(List.of("-Xint", "-XX:+PrintFlagsFinal", "-version"));
    return ANSWERS.computeIfAbsent(command, unused -> ask(command, roundHeap));
  }

  private static FlagProbe ask(List<String> command, long roundHeap) {
    Child.Exit exit = Child.run(command, SECONDS);
    Map<String, String> values = new HashMap<>();
    if (exit.status() == 0) {
      LINE.matcher(exit.out())
          .results()
          .filter(line -> line.group(1).matches("Use\\w+GC|MaxHeapSize"))
          .forEach(line -> values.put(line.group(1), line.group(2)));
    }
    return new FlagProbe(roundHeap, values);
  }

  boolean isOn(String flag) {
    return "true".equals(values.get(flag));
  }

  /** Whether the flags put a heap of their own in place of the one that was asked for. */
  boolean replacesHeap() {
    return heapBytes() != roundHeap + heapStep();
  }

  /** The JVM rounds a heap up to a multiple of this power of two. */
  long heapStep() {
    return Math.min(roundHeap, Long.lowestOneBit(heapBytes()));
  }

  private long heapBytes() {
    String reported = values.get("MaxHeapSize");
    return reported == null ? roundHeap + 1 : Long.parseLong(reported);
  }
}
