package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.runtime.internal.jit.CompilerDirectives;
import java.lang.management.ManagementFactory;

/**
 * Fits the JIT to a search, which runs thousands of methods. Left alone, C2 inlines the scheduler
 * into each of them and takes a minute. Until it is done they count their branches, and two cores
 * that share those counters are slower than one.
 */
public final class SearchCompilation {
  private static final String INLINE_LITTLE =
      """
      [{match: "*.*", c2: {inline: ["+*/probe/Probes.*", "+*/schedule/Words.*",
        "+*/schedule/Progress.step", "+*/schedule/Point.*", "+*.isValid", "+*.quietStep",
        "+*/object/Shape*.*", "+*/gc/Range.*", "-dev/tricolor/*.*", "-java/util/stream/*.*"]}}]
      """;

  private static volatile boolean isQuick =
      ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:TieredStopAtLevel=1");

  private SearchCompilation() {}

  /** It slows real heaps and cannot be undone, so only a JVM that does nothing else may call it. */
  public static void takeOverJvm() {
    isQuick = CompilerDirectives.add(INLINE_LITTLE);
  }

  /** How many threads should search. A compiler that is left alone needs a core to itself. */
  static int threads() {
    return Math.max(1, Runtime.getRuntime().availableProcessors() - (isQuick ? 0 : 1));
  }
}
