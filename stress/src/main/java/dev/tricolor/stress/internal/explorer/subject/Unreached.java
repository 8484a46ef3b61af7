package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.stress.internal.explorer.probe.Sites;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The code that no execution ran.
 *
 * @param hooks of the barriers, such as "Satb.afterWeakLoad"
 * @param lines in their other hooks and in the methods that those call, such as "Satb.java:12"
 * @param collector for each file of the collector, and of the kit as far as the collector builds it
 *     or runs it, its lines, such as "12-15, 20"
 * @param collectorLines how many lines those files have that can run
 * @param collectorLinesRun how many of them did
 */
public record Unreached(
    List<String> hooks,
    List<String> lines,
    Map<String, String> collector,
    int collectorLines,
    int collectorLinesRun) {
  private static final Set<String> HOOKS =
      Stream.of(
              BulkBarrier.class,
              LoadBarrier.class,
              MarkingBarrier.class,
              StoreBarrier.class,
              RememberingBarrier.class,
              RefiningBarrier.class,
              Invariant.class)
          .flatMap(type -> Arrays.stream(type.getMethods()))
          .map(Method::getName)
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern RUNTIME =
      Pattern.compile(
          "dev\\.tricolor\\.(runtime|barrier|object|mutator|gc\\.[A-Z]\\w*(\\$.*)?$).*");

  static Unreached of(Map<String, BitSet> classes, Set<String> barriers, BitSet reached) {
    Set<String> ran = new HashSet<>();
    linesOf(reached).forEach(line -> Collections.addAll(ran, methodOf(line), line.place()));
    Set<String> hooks = new LinkedHashSet<>();
    Set<String> lines = new LinkedHashSet<>();
    Map<String, SortedSet<Integer>> files = new TreeMap<>();
    classes.forEach(
        (name, numbers) -> {
          for (Sites.Line line : linesOf(numbers)) {
            if (!barriers.contains(name)) {
              if (numbers.intersects(reached) && !RUNTIME.matcher(name).matches()) {
                files.computeIfAbsent(line.file(), unused -> new TreeSet<>()).add(line.number());
              }
            } else if (HOOKS.contains(line.method()) && !ran.contains(methodOf(line))) {
              hooks.add(methodOf(line));
            } else if (ran.contains(methodOf(line)) && !ran.contains(line.place())) {
              lines.add(line.place());
            }
          }
        });
    Map<String, String> collector = new TreeMap<>();
    int run = 0;
    for (Map.Entry<String, SortedSet<Integer>> file : files.entrySet()) {
      IntPredicate hasRun = number -> ran.contains(file.getKey() + ":" + number);
      run += (int) file.getValue().stream().filter(hasRun::test).count();
      collector.put(file.getKey(), gaps(List.copyOf(file.getValue()), hasRun));
    }
    collector.values().removeIf(String::isEmpty);
    int all = files.values().stream().mapToInt(Set::size).sum();
    return new Unreached(List.copyOf(hooks), List.copyOf(lines), collector, all, run);
  }

  /** The runs of lines with none between them that has run. */
  private static String gaps(List<Integer> lines, IntPredicate hasRun) {
    List<String> gaps = new ArrayList<>();
    int first = 0;
    for (int end = 0; end <= lines.size(); end++) {
      if (end == lines.size() || hasRun.test(lines.get(end))) {
        if (first < end) {
          gaps.add(lines.get(first) + (first < end - 1 ? "-" + lines.get(end - 1) : ""));
        }
        first = end + 1;
      }
    }
    return String.join(", ", gaps);
  }

  private static List<Sites.Line> linesOf(BitSet numbers) {
    return numbers.stream()
        .mapToObj(Sites.LINES::get)
        .sorted(Comparator.comparingInt(Sites.Line::number).thenComparing(Sites.Line::method))
        .toList();
  }

  private static String methodOf(Sites.Line line) {
    String name = line.className();
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.') + "." + line.method();
  }
}
