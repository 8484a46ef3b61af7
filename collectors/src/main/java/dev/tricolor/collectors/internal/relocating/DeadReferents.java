package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Referents;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Strength;

/**
 * Tells weak loads what a finished marking has not reached.
 *
 * @param clearing a word that is set, in pauses, while the marks are the verdict
 */
record DeadReferents(Memory memory, long clearing, Marking marking, ObjectModel objects)
    implements Referents {
  /** A phantom's referent may yet be revived for a finalizer, and is only ever compared. */
  @Override
  public boolean isDead(long holder, long referent) {
    return memory.loadInt(clearing) != 0
        && !marking.isMarked(referent)
        && (holder == 0 || objects.strengthOf(holder) != Strength.PHANTOM);
  }

  void setClearing(boolean on) {
    memory.storeInt(clearing, on ? 1 : 0);
  }
}
