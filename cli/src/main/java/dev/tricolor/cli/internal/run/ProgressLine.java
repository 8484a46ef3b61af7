package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.output.Ticker;
import dev.tricolor.event.GcEvent;
import java.io.Console;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** One line on a terminal that says how far a run is, and is wiped when it ends. */
public final class ProgressLine implements RunObserver, AutoCloseable {
  private static final String WIPE = "\r\033[K";

  private final Consumer<String> terminal;
  private final long start = System.nanoTime();
  private final AtomicLong collections = new AtomicLong();
  private volatile String step = "starting";
  private final Ticker ticker;

  ProgressLine(Consumer<String> terminal) {
    this.terminal = terminal;
    ticker = new Ticker("tricolor-progress", this::draw);
  }

  /** Nothing where output goes to a file or a pipe. */
  public static Optional<ProgressLine> onTerminal() {
    return terminal().map(console -> new ProgressLine(text -> console.printf("%s", text).flush()));
  }

  /** The console, if a line on it can be drawn again. */
  public static Optional<Console> terminal() {
    return Optional.ofNullable(System.console())
        .filter(console -> isTerminal(console) && !"dumb".equals(System.getenv("TERM")));
  }

  /** Some JDKs from 22 on have a console even without a terminal, and a method to tell. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  @Override
  public void reached(String step) {
    this.step = step;
  }

  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Collected) {
      collections.incrementAndGet();
    }
  }

  private void draw() {
    long seconds = (System.nanoTime() - start) / 1_000_000_000;
    String counted = collections.get() == 0 ? "" : ", " + collections + " collections";
    terminal.accept(WIPE + step + ": " + seconds + " s" + counted);
  }

  @Override
  public void close() {
    ticker.close();
    terminal.accept(WIPE);
  }
}
