package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.Header;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.stress.internal.rig.Rig;

/**
 * Holders that are allocated side by side and linked in that order, so that a marker meets them one
 * by one, just as a scan of their cards does. A full collection makes them old.
 */
final class Row {
  static final int ITEM = 1;
  static final int SPARE = 2;

  /** Holders of this size have a card each, and drift across the cards' edges. */
  static final int OWN_CARD = 520;

  private static final int NEXT = 0;

  private final Statics head;
  private final int length;

  /** In the mutator's turn. A holder has about this many bytes. */
  Row(Rig rig, Mutator mutator, int length, int bytes) {
    Types types = rig.machine().types();
    int bare = Header.BYTES + 4 * rig.machine().objects().width();
    Type holder = types.record("Holder", 4, Math.max(0, bytes - bare), null);
    this.head = mutator.newStatics(1);
    this.length = length;
    long frame = mutator.enter(1);
    for (int i = 0; i < length; i++) {
      long next = mutator.allocate(holder);
      if (i == 0) {
        mutator.storeStatic(head, 0, next);
      } else {
        mutator.store(mutator.get(frame, 0), NEXT, next);
      }
      mutator.set(frame, 0, next);
    }
    mutator.leave(frame);
  }

  /** Pushes a frame that holds the holders, so that a race need not read them to find them. */
  long enter(Mutator mutator) {
    long frame = mutator.enter(length);
    long holder = mutator.loadStatic(head, 0);
    for (int i = 0; i < length; i++) {
      mutator.set(frame, i, holder);
      holder = mutator.load(holder, NEXT);
    }
    return frame;
  }
}
