package dev.tricolor.support.internal.process;

import dev.tricolor.support.internal.plugin.Culprit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Picks from the stacks of all of a JVM's threads the one line that tells a user where it was. */
public final class Whereabouts {
  private Whereabouts() {}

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
