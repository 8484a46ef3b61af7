package dev.tricolor.stress.internal.explorer.schedule;

import java.util.ArrayList;
import java.util.List;

/** The real threads that a search's executions share, one execution at a time. */
public final class Carriers implements AutoCloseable {
  private final List<Carrier> started = new ArrayList<>();

  Carrier get(int index) {
    while (started.size() <= index) {
      started.add(Carrier.start());
    }
    return started.get(index);
  }

  @Override
  public void close() {
    started.forEach(Carrier::retire);
    started.clear();
  }
}
