package dev.tricolor.cli.internal.experiment;

import dev.tricolor.cli.internal.run.ProgressLine;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * A bar with the time taken and the time left: redrawn on a terminal, and now and then a line
 * elsewhere.
 */
final class ExperimentProgress {
  private static final int WIDTH = 79;
  private static final int REDRAW_MS = 1000;
  private static final int NEW_LINE_MS = 15_000;

  private ExperimentProgress() {}

  /** A line of its own, which on a terminal takes the place of the bar. */
  static void note(String note, PrintWriter err) {
    String wipe = ProgressLine.terminal().isPresent() ? "\r" + " ".repeat(WIDTH) + "\r" : "";
    err.println(wipe + "tricolor: " + note);
  }

  static void during(String task, int items, PrintWriter err, Consumer<IntConsumer> work) {
    boolean terminal = ProgressLine.terminal().isPresent();
    AtomicReference<String> last = new AtomicReference<>("");
    Consumer<String> show =
        bar -> {
          if (!bar.isBlank() && !bar.equals(last.getAndSet(bar))) {
            err.printf(terminal ? "\r%s" : "%s%n", bar.strip()).flush();
          }
        };
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(items)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? REDRAW_MS : NEW_LINE_MS)
            .setConsumer(new DelegatingProgressBarConsumer(show, WIDTH))
            .build()) {
      work.accept(bar::stepTo);
    } finally {
      if (terminal) {
        err.println();
      }
    }
  }
}
