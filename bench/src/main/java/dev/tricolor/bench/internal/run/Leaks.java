package dev.tricolor.bench.internal.run;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import org.jspecify.annotations.Nullable;

/** Keeps a collector's latest report of the garbage that it cannot free, timed or not. */
final class Leaks implements GcListener {
  private volatile @Nullable Long objects;

  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Figure figure && figure.name().equals("leakedObjects")) {
      objects = (long) figure.value();
    }
  }

  @Nullable Long lastReported() {
    return objects;
  }
}
