package dev.tricolor.stress.internal.soak;

import dev.tricolor.support.internal.process.Supervisor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a command in a thread of its own, and gives up on one that does not end. */
record Deadline(Function<List<String>, Outcome> commands, Duration timeout) {
  private static final int FRAMES = 12;

  private static final class Overdue extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  Outcome run(List<String> words) {
    long began = System.nanoTime();
    try {
      return Supervisor.call(
          "tricolor-soak",
          () -> commands.apply(words),
          thread -> {
            if (System.nanoTime() - began >= timeout.toNanos()) {
              throw new Overdue();
            }
          });
    } catch (Overdue e) {
      return Outcome.failed(
          Outcome.Kind.HUNG, "no end after " + timeout.toMillis() / 1000.0 + " s" + stacks());
    }
  }

  /** Threads with the same stack are named together. */
  private static String stacks() {
    Map<String, List<String>> names = new TreeMap<>();
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              String stack =
                  Stream.of(frames)
                      .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                      .limit(FRAMES)
                      .map(frame -> "\n    " + frame)
                      .collect(Collectors.joining());
              if (!stack.isEmpty() && !thread.equals(Thread.currentThread())) {
                names.computeIfAbsent(stack, unused -> new ArrayList<>()).add(thread.getName());
              }
            });
    return names.entrySet().stream()
        .map(entry -> "\n  " + String.join(", ", entry.getValue()) + entry.getKey())
        .collect(Collectors.joining());
  }
}
