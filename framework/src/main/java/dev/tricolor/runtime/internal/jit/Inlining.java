package dev.tricolor.runtime.internal.jit;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has the host's compiler inline the fast paths, and every barrier's hooks with them.
 *
 * <p>Left alone, C2 also compiles each hook by itself, where no wiring is constant. If that code
 * comes out large, it never inlines the hook again. A barrier's cost would then depend on the order
 * in which methods happened to be compiled.
 */
public final class Inlining {
  private static final String HOOK = "(Ldev/tricolor/barrier/BarrierContext;";

  /** As the patterns of a directive. */
  public static final List<String> METHODS =
      List.of(
          "dev/tricolor/runtime/internal/mutator/FastMutator*.*",
          "dev/tricolor/runtime/internal/barrier/Access.*",
          "*.afterAllocate" + HOOK,
          "*.beforeFrameStore" + HOOK,
          "*.beforeStore" + HOOK,
          "*.afterStore" + HOOK,
          "*.beforeAtomic" + HOOK,
          "*.afterAtomic" + HOOK,
          "*.loaded" + HOOK,
          "*.store" + HOOK,
          "*.exchange" + HOOK,
          "*.compareAndSet" + HOOK,
          "dev/tricolor/runtime/internal/object/ShapeTable.*",
          "dev/tricolor/runtime/internal/object/Shape.*",
          "dev/tricolor/gc/trace/CopyWorker*.evacuate",
          "dev/tricolor/gc/trace/CopyWorker*.traceSlot",
          "dev/tricolor/gc/trace/MarkWorker*.shade",
          "dev/tricolor/gc/trace/WorkQueue.push",
          "dev/tricolor/gc/trace/WorkQueue.tryPush");

  private Inlining() {}

  /** Gives the rules to this JVM, once. False if it does not have them. */
  public static boolean ensure() {
    return Once.IN_FORCE;
  }

  /** The same rules, for a JVM that will have compiler commands of its own, as JMH's have. */
  public static List<String> flags() {
    return Stream.concat(Stream.of("quiet"), METHODS.stream().map(method -> "inline," + method))
        .map(command -> "-XX:CompileCommand=" + command)
        .toList();
  }

  private static final class Once {
    static final boolean IN_FORCE = install();
  }

  private static boolean install() {
    List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    if (given.stream().anyMatch(flag -> flag.matches("-XX:Compile(Command|rDirectives).*"))) {
      // A directive would silently override the user's own rules for inlining.
      return given.containsAll(flags());
    }
    return CompilerDirectives.add(directive());
  }

  private static String directive() {
    return METHODS.stream()
        .map(method -> "\"+" + method + "\"")
        .collect(Collectors.joining(",", "[{match: \"*.*\", c2: {inline: [", "]}}]"));
  }
}
