package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.StoreBarrier;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parts of the barriers that no execution ran.
 *
 * @param hooks such as "Satb.afterWeakLoad"
 * @param lines in other hooks and in the methods that they call, such as "Satb.java:12"
 */
public record Unreached(List<String> hooks, List<String> lines) {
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

  static Unreached of(List<Instrumenter.Line> probes, BitSet reached) {
    Set<String> ran = new HashSet<>();
    reached.stream()
        .mapToObj(probes::get)
        .forEach(line -> Collections.addAll(ran, methodOf(line), placeOf(line)));
    Set<String> hooks = new LinkedHashSet<>();
    Set<String> lines = new LinkedHashSet<>();
    for (Instrumenter.Line line : probes) {
      if (HOOKS.contains(line.method()) && !ran.contains(methodOf(line))) {
        hooks.add(methodOf(line));
      } else if (ran.contains(methodOf(line)) && !ran.contains(placeOf(line))) {
        lines.add(placeOf(line));
      }
    }
    return new Unreached(List.copyOf(hooks), List.copyOf(lines));
  }

  private static String methodOf(Instrumenter.Line line) {
    String name = line.className();
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.') + "." + line.method();
  }

  private static String placeOf(Instrumenter.Line line) {
    return line.file() + ":" + line.number();
  }
}
