package dev.tricolor.runtime.internal.world;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Threads;
import java.util.List;

/** Hands events to the listeners. */
public record Events(Threads threads, List<GcListener> listeners) {
  private record Numbered(int id, Events events) implements Collection {
    @Override
    public void sum(String name, double value) {
      events.emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.SUM));
    }

    @Override
    public void mean(String name, double value) {
      events.emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.MEAN));
    }

    @Override
    public void max(String name, double value) {
      events.emit(new GcEvent.Figure(id, name, value, GcEvent.Combine.MAX));
    }

    @Override
    public void decide(String what, String why) {
      events.emit(new GcEvent.Decision(id, events.threads().now(), what, why));
    }
  }

  public void emit(GcEvent event) {
    for (GcListener listener : listeners) {
      listener.on(event);
    }
  }

  public <T> List<T> listeners(Class<T> type) {
    return listeners.stream().filter(type::isInstance).map(type::cast).toList();
  }

  Collection collection(int id) {
    return new Numbered(id, this);
  }
}
