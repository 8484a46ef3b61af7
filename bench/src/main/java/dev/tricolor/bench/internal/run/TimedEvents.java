package dev.tricolor.bench.internal.run;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.runtime.internal.world.PauseWatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Passes on the events of the timed iterations, one at a time. A collector's thread may report a
 * pause after the mutators have run on, so an event that has a time is judged by that time and not
 * by when it arrives.
 */
final class TimedEvents implements PauseWatcher {
  private static final long OPEN = Long.MAX_VALUE;

  private final List<GcListener> listeners = new ArrayList<>();
  private final List<GcListener> untimed = new ArrayList<>();
  private final List<Window> windows = new ArrayList<>();

  private record Window(long start, long end) {}

  synchronized void add(GcListener listener) {
    listeners.add(listener);
  }

  /**
   * The stand-in is of the listener's class, and takes the other events. So the host has compiled
   * the counting by the time that it counts.
   */
  synchronized <T extends GcListener> void add(T listener, T standIn) {
    listeners.add(listener);
    untimed.add(standIn);
  }

  /** Returns the start of the window, read under the lock so that no event in it can be missed. */
  synchronized long open(LongSupplier clock) {
    long now = clock.getAsLong();
    windows.add(new Window(now, OPEN));
    return now;
  }

  synchronized void close(long now) {
    int last = windows.size() - 1;
    windows.set(last, new Window(windows.get(last).start(), now));
  }

  @Override
  public synchronized void on(GcEvent event) {
    if (event instanceof GcEvent.Phase phase && phase.concurrent()) {
      long nanos = overlap(phase.start(), phase.nanos());
      pass(
          new GcEvent.Phase(
              phase.id(), phase.name(), true, phase.start(), Math.min(nanos, phase.nanos())),
          nanos > 0 ? listeners : untimed);
    } else {
      pass(event, isTimed(event) ? listeners : untimed);
    }
  }

  @Override
  public synchronized void beforePause() {
    for (GcListener listener : listeners) {
      if (listener instanceof PauseWatcher watcher) {
        watcher.beforePause();
      }
    }
  }

  private static void pass(GcEvent event, List<GcListener> to) {
    for (GcListener listener : to) {
      listener.on(event);
    }
  }

  /** A pause or stall that reaches into an iteration counts whole, which never flatters. */
  private boolean isTimed(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      return overlap(pause.start(), pause.nanos()) > 0;
    } else if (event instanceof GcEvent.Phase phase) {
      return overlap(phase.start(), phase.nanos()) > 0;
    } else if (event instanceof GcEvent.Stall stall) {
      return overlap(stall.start(), stall.nanos()) > 0;
    }
    return !windows.isEmpty() && windows.get(windows.size() - 1).end() == OPEN;
  }

  /** The nanoseconds of a span that lie in windows. A span has at least one. */
  private long overlap(long start, long nanos) {
    long end = start + Math.max(1, nanos);
    long sum = 0;
    for (int i = windows.size() - 1; i >= 0 && windows.get(i).end() > start; i--) {
      Window window = windows.get(i);
      sum += Math.max(0, Math.min(end, window.end()) - Math.max(start, window.start()));
    }
    return sum;
  }
}
