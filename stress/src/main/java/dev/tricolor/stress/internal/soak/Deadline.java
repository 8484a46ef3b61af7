package dev.tricolor.stress.internal.soak;

import dev.tricolor.support.internal.process.Supervisor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs work in a thread of its own, and gives up on work that does not end. */
public record Deadline(Duration timeout) {
  private static final int FRAMES = 12;

  /** The time ran out. The message shows where each thread was. */
  public static final class Overdue extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Overdue(String message) {
      super(message);
    }
  }

  /** Returns or throws what the work does, unless it is {@link Overdue}. */
  public <T> T call(Supplier<T> work) {
    long began = System.nanoTime();
    return Supervisor.call(
        "tricolor-run",
        work,
        thread -> {
          if (System.nanoTime() - began >= timeout.toNanos()) {
            throw new Overdue("no end after " + timeout.toMillis() / 1000.0 + " s" + stacks());
          }
        });
  }

  /** Threads with the same stack are named together. */
  private static String stacks() {
    Map<String, List<String>> names = new TreeMap<>();
    for (Map.Entry<Thread, StackTraceElement[]> each : Thread.getAllStackTraces().entrySet()) {
      String stack =
          Stream.of(each.getValue())
              .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
              .limit(FRAMES)
              .map(frame -> "\n    " + frame)
              .collect(Collectors.joining());
      if (!stack.isEmpty() && !each.getKey().equals(Thread.currentThread())) {
        names.computeIfAbsent(stack, unused -> new ArrayList<>()).add(each.getKey().getName());
      }
    }
    return names.entrySet().stream()
        .map(entry -> "\n  " + String.join(", ", entry.getValue()) + entry.getKey())
        .collect(Collectors.joining());
  }
}
