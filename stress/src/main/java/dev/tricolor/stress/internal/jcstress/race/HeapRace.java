package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.function.LongSupplier;

/** A race on a whole heap with two mutators, each of which waits in a safe region between turns. */
public abstract class HeapRace implements Race {
  protected static final Sighting LOST = Sighting.fault("a reachable object was collected");
  protected static final Sighting STALE = Sighting.fault("a reference does not lead to its object");
  protected static final Sighting KEPT = Sighting.ok("every object survived");

  protected final Rig rig;
  protected final Mutator one;
  protected final Mutator two;

  protected HeapRace(Rig rig) {
    this.rig = rig;
    this.one = rig.attach();
    this.two = rig.attach();
  }

  /**
   * After a collection: checks a strong reference against a weak handle to the same object. The
   * collector clears the handle exactly when it takes the object for dead, so the reference is
   * fetched only if it is safe to.
   */
  protected static Sighting check(Mutator mutator, int handle, LongSupplier reference) {
    if (mutator.isWeakHandleCleared(handle)) {
      return LOST;
    }
    return reference.getAsLong() == mutator.loadWeakHandle(handle) ? KEPT : STALE;
  }

  protected final void collectYoung() {
    Rig.run(one, () -> one.collect(Collect.YOUNG));
  }

  @Override
  public final void close() {
    rig.close();
  }
}
