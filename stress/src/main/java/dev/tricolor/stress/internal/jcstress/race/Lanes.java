package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.SplittableRandom;

/**
 * Old items that a mutator moves behind a collector's back. Each lane has a source, which holds the
 * only path to its item when a cycle begins, and an empty target. All methods run in the mutator's
 * turn.
 */
final class Lanes {
  static final int COUNT = 32;

  /** The ways to overwrite a slot. */
  enum Write {
    STORE,
    EXCHANGE,
    COMPARE_AND_SET;

    /** Mostly stores, since an atomic is a fence and so hides reordering. */
    static Write pick(SplittableRandom random) {
      return random.nextInt(4) > 0 ? STORE : random.nextBoolean() ? EXCHANGE : COMPARE_AND_SET;
    }
  }

  private final Mutator mutator;
  private final Row sourceRow;
  private final Row targetRow;
  private final int[] handles = new int[COUNT];

  // The mutator's frames, during a round.
  private long sources;
  private long targets;
  private long items;

  Lanes(Rig rig, Mutator mutator) {
    this.mutator = mutator;
    this.sourceRow = new Row(rig, mutator, COUNT, Row.OWN_CARD);
    this.targetRow = new Row(rig, mutator, COUNT, Row.OWN_CARD);
    Type type = rig.machine().types().record("Item", 0, Long.BYTES, null);
    long frame = sourceRow.enter(mutator);
    for (int lane = 0; lane < COUNT; lane++) {
      long item = mutator.allocate(type);
      mutator.store(mutator.get(frame, lane), Row.ITEM, item);
      handles[lane] = mutator.newWeakHandle(item);
    }
    mutator.leave(frame);
    mutator.collect(Collect.FULL);
  }

  /** Call it after the roots have been scanned, or the marker finds the holders all at once. */
  void open() {
    sources = sourceRow.enter(mutator);
    targets = targetRow.enter(mutator);
    items = mutator.enter(COUNT);
  }

  /** Moves an item from its source to a local. */
  void take(int lane, Write write) {
    long source = mutator.get(sources, lane);
    long item = mutator.load(source, Row.ITEM);
    mutator.set(items, lane, item);
    overwrite(source, item, 0, write);
  }

  /** Moves an item from its local to its target. */
  void put(int lane, Write write) {
    overwrite(mutator.get(targets, lane), 0, mutator.get(items, lane), write);
    mutator.set(items, lane, 0);
  }

  /** Stores to the slot beside the item's, which dirties the target's card. */
  void touch(int lane) {
    mutator.store(mutator.get(targets, lane), Row.SPARE, mutator.get(sources, lane));
  }

  /** Once the cycle is over: checks every item, and returns it to its source. */
  Sighting close() {
    for (int lane = 0; lane < COUNT; lane++) {
      long local = mutator.get(items, lane);
      long target = mutator.get(targets, lane);
      Sighting seen =
          HeapRace.check(
              mutator, handles[lane], () -> local != 0 ? local : mutator.load(target, Row.ITEM));
      if (seen.isFault()) {
        return seen;
      }
      mutator.store(mutator.get(sources, lane), Row.ITEM, mutator.loadWeakHandle(handles[lane]));
      mutator.store(target, Row.ITEM, 0);
      mutator.store(target, Row.SPARE, 0);
    }
    mutator.leave(sources);
    return HeapRace.KEPT;
  }

  private void overwrite(long holder, long old, long value, Write write) {
    switch (write) {
      case STORE -> mutator.store(holder, Row.ITEM, value);
      case EXCHANGE -> mutator.exchange(holder, Row.ITEM, value);
      case COMPARE_AND_SET -> {
        if (!mutator.compareAndSet(holder, Row.ITEM, old, value)) {
          throw new HeapFault("a compare-and-set failed on a slot that no other mutator writes");
        }
      }
    }
  }
}
