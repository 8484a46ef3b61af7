package dev.tricolor.support.internal.process;

import dev.tricolor.support.internal.plugin.Culprit;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Picks from the stacks of all of a JVM's threads the one line that tells a user where it was. */
public final class Whereabouts {
  static final String LATE_CAUSES =
      ": a barrier or the collector hangs, or the machine is too busy";

  private Whereabouts() {}

  /** Why this JVM, which is running out of this much time, has no result. */
  public static String lateness(long millis) {
    return late(millis)
        + ofPlugin(Thread.getAllStackTraces().values())
            .map(place -> ", with a thread in " + place)
            .orElse("")
        + LATE_CAUSES;
  }

  static String late(long millis) {
    return String.format(Locale.ROOT, "no result within %.1f s", millis / 1000.0);
  }

  /** For a shutdown hook: who ends this JVM. Empty if that is a signal, or the end of its work. */
  public static Optional<String> exit() {
    return ofExit(Thread.getAllStackTraces().values()).map(place -> place + " called System.exit");
  }

  /** The plug-in that a thread is in, if there is one. */
  public static Optional<Culprit> ofPlugin(Collection<StackTraceElement[]> stacks) {
    return places(stacks.stream()).filter(at -> at.kind() == Culprit.Kind.PLUG_IN).findFirst();
  }

  /** The caller of {@code System.exit}, if a thread is in it. */
  public static Optional<Culprit> ofExit(Collection<StackTraceElement[]> stacks) {
    return places(stacks.stream().filter(stack -> Stream.of(stack).anyMatch(Whereabouts::isExit)))
        .findFirst();
  }

  private static Stream<Culprit> places(Stream<StackTraceElement[]> stacks) {
    return stacks.flatMap(stack -> Culprit.nearest(List.of(stack), List.of()).stream());
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals(Runtime.class.getName())
        && frame.getMethodName().equals("exit");
  }
}
