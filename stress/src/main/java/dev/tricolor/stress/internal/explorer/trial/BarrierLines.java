package dev.tricolor.stress.internal.explorer.trial;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** Tells the lines of the barriers from all others, by the names of their classes. */
public record BarrierLines(Set<String> classes) {
  /** The innermost line of a barrier in a stack trace. */
  public Optional<String> placeIn(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> classes.contains(frame.getClassName()))
        .findFirst()
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber());
  }
}
