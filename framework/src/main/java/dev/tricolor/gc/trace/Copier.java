package dev.tricolor.gc.trace;

import dev.tricolor.gc.Header;
import java.util.Arrays;

/** A tracer that copies, with what it counts. */
abstract class Copier extends Tracer {
  final Plab[] plabs;

  /** Bytes copied to destination 0, by their new age. */
  final long[] bytesByAge = new long[Header.MAX_AGE + 1];

  /** By destination, the smallest size that it has had no room for in this evacuation. */
  final long[] refusedBytes;

  long retainedObjects;

  Copier(CopyWiring wiring, Kit kit) {
    super(kit);
    this.plabs = new Plab[wiring.destinations()];
    this.refusedBytes = new long[plabs.length];
    Arrays.setAll(plabs, destination -> new Plab(wiring.evacuation(), destination));
  }
}
