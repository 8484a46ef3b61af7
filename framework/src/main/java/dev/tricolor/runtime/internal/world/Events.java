package dev.tricolor.runtime.internal.world;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.runtime.internal.thread.Threads;
import java.util.List;

/** Hands events to the listeners. */
public record Events(Threads threads, List<GcListener> listeners) {
  public void emit(GcEvent event) {
    for (GcListener listener : listeners) {
      listener.on(event);
    }
  }

  void beforePause() {
    for (GcListener listener : listeners) {
      if (listener instanceof PauseWatcher watcher) {
        watcher.beforePause();
      }
    }
  }

  /** A mutator has been held up since {@code start}. */
  public void stall(String reason, long start) {
    emit(new GcEvent.Stall(reason, start, threads.now() - start));
  }

  public void sum(int id, String name, double value) {
    emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.SUM));
  }

  public void mean(int id, String name, double value) {
    emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.MEAN));
  }

  public void max(int id, String name, double value) {
    emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.MAX));
  }

  public void decide(int id, String what, String why) {
    emit(new GcEvent.Decision(id, threads.now(), what, why));
  }
}
