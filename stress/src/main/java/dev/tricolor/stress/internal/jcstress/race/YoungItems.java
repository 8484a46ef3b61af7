package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/**
 * The young items that a mutator stores in old holders during one round, and that a young
 * collection must then keep. All methods run in the mutator's turn.
 */
final class YoungItems {
  private final Mutator mutator;
  private final long holders;
  private final long items;
  private final int[] places;
  private final int[] handles;

  /** Allocates an item for each of these places in the mutator's frame of holders. */
  YoungItems(Mutator mutator, Type item, long holders, int[] places) {
    this.mutator = mutator;
    this.holders = holders;
    this.places = places;
    this.items = mutator.enter(places.length);
    this.handles = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      mutator.set(items, i, mutator.allocate(item));
      handles[i] = mutator.newWeakHandle(mutator.get(items, i));
    }
  }

  /** Stores each item in its holder, and then lets go of them all. */
  void store(boolean descending, Runnable afterEach) {
    for (int step = 0; step < places.length; step++) {
      int i = descending ? places.length - 1 - step : step;
      mutator.store(mutator.get(holders, places[i]), Row.ITEM, mutator.get(items, i));
      afterEach.run();
    }
    mutator.leave(items);
  }

  /** After the collection: checks every item, and empties its holder. */
  Sighting judge() {
    for (int i = 0; i < places.length; i++) {
      long holder = mutator.get(holders, places[i]);
      Sighting seen = HeapRace.check(mutator, handles[i], () -> mutator.load(holder, Row.ITEM));
      if (seen.isFault()) {
        return seen;
      }
      mutator.releaseWeakHandle(handles[i]);
      mutator.store(holder, Row.ITEM, 0);
    }
    return HeapRace.KEPT;
  }
}
