package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.RememberedSlots;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.memory.Memory;
import java.util.Optional;

/**
 * The remembered set: two bitmaps with a bit for each slot. Mutators fill one while a young marking
 * empties the other, so neither waits for the other, and no bit is cleared under a mutator.
 *
 * @param swapped a word that says which is being filled; it changes only in pauses
 */
record SwappedSlots(Memory memory, Births old, Bitmap first, Bitmap second, long swapped)
    implements RememberedSlots, Invariant {
  static SwappedSlots reserve(Arena arena, Births old) {
    return new SwappedSlots(
        arena.memory(),
        old,
        Bitmap.reserve(arena, "remembered slots 0", 3),
        Bitmap.reserve(arena, "remembered slots 1", 3),
        arena.word("remembered slots swapped"));
  }

  @Override
  public boolean isOld(long holder) {
    return old.holds(holder);
  }

  @Override
  public void remember(long slot) {
    if (isSwapped()) {
      second.setShared(slot);
    } else {
      first.setShared(slot);
    }
  }

  /** The one that is being filled. */
  Bitmap current() {
    return isSwapped() ? second : first;
  }

  /** The one that a young marking empties. */
  Bitmap previous() {
    return isSwapped() ? first : second;
  }

  /** In a pause, with the previous bitmap empty. */
  void swap() {
    memory.storeInt(swapped, isSwapped() ? 0 : 1);
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNREMEMBERED;
  }

  /** What holds between young cycles. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return isOld(holder) && !isOld(target) && !current().isSet(slot)
        ? Optional.of("is young, and the old slot that points to it was not remembered")
        : Optional.empty();
  }

  private boolean isSwapped() {
    return memory.loadInt(swapped) != 0;
  }
}
