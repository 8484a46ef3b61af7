package dev.tricolor.collectors.internal.locality;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.runtime.internal.world.Machine;

/** Measures how far a collection has left objects from those that they refer to. */
public final class Locality {
  private static final Setting<Boolean> ON =
      Setting.flag(
              "locality",
              "measure the distance from parent to child; the walk lengthens each pause")
          .with(Setting.Hint.NEVER_VARIED);
  private static final long NEAR_BYTES = 256;

  private final Context context;
  private final boolean on;
  private long edges;
  private long near;
  private double distance;

  public Locality(Context context) {
    this.context = context;
    this.on = context.settings().get(ON, false);
  }

  /** At the end of a pause that has left only live objects. */
  public void report() {
    if (on) {
      edges = 0;
      near = 0;
      distance = 0;
      Collector collector = Machine.of(context).collector();
      context.world().phase("Locality", () -> collector.forEachReference(this::measure));
      if (edges > 0) {
        Collection collection = context.world().collection();
        collection.mean("parentToChildBytes", distance / (double) edges);
        collection.mean("nearChildrenPercent", 100.0 * (double) near / (double) edges);
      }
    }
  }

  private void measure(long reference) {
    ObjectModel objects = context.objects();
    long parent = Machine.of(context).addressOf(reference);
    objects.forEachSlot(parent, slot -> measureEdge(parent, objects.load(slot)));
  }

  private void measureEdge(long parent, long child) {
    if (child != 0) {
      long apart = Math.abs(Machine.of(context).addressOf(child) - parent);
      edges++;
      near += apart <= NEAR_BYTES ? 1 : 0;
      distance += (double) apart;
    }
  }
}
