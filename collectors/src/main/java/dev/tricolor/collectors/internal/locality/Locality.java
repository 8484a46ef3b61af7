package dev.tricolor.collectors.internal.locality;

import dev.tricolor.config.Setting;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.world.Machine;

/** Measures how far a collection has left objects from those that they refer to. */
public final class Locality {
  private static final Setting<Boolean> ON =
      Setting.flag(
          "locality", "measure the distance from parent to child; the walk lengthens each pause");
  private static final long NEAR_BYTES = 256;

  private final Machine machine;
  private final boolean on;
  private long edges;
  private long near;
  private double distance;

  public Locality(Machine machine) {
    this.machine = machine;
    this.on = machine.settings().get(ON, false);
  }

  /** At the end of a pause that has left only live objects. */
  public void report() {
    if (on) {
      edges = 0;
      near = 0;
      distance = 0;
      machine.world().phase("Locality", () -> machine.collector().forEachReference(this::measure));
      if (edges > 0) {
        int id = machine.world().id();
        machine.events().mean(id, "parentToChildBytes", distance / (double) edges);
        machine.events().mean(id, "nearChildrenPercent", 100.0 * (double) near / (double) edges);
      }
    }
  }

  private void measure(long reference) {
    ObjectModel objects = machine.objects();
    long parent = machine.addressOf(reference);
    long end = objects.endOf(parent);
    for (long slot = objects.startOf(parent); slot < end; slot += objects.width()) {
      long child = objects.load(slot);
      if (child != 0) {
        long apart = Math.abs(machine.addressOf(child) - parent);
        edges++;
        near += apart <= NEAR_BYTES ? 1 : 0;
        distance += (double) apart;
      }
    }
  }
}
