package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.memory.Memory;
import java.util.Optional;

/**
 * Steele's barrier: no black object points to a white one, because a marked object that gains a
 * white reference turns grey again. The wavefront retreats, so a reference that is overwritten
 * before the second scan keeps nothing alive. Frames have no barrier, and are scanned again at the
 * end.
 */
public record Steele(Memory memory, Marking marking) implements Barrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    // A mark is never taken back, so a marked value needs no fence.
    if (marking.isActive() && !marking.isMarked(value)) {
      // Pairs with the marker's fence after it marks the holder: either the test below sees the
      // mark, or the marker's scan sees the store.
      memory.storeLoadFence();
      if (marking.isMarked(holder)) {
        marking.rescan(holder);
      }
    }
  }

  @Override
  public Optional<Protocol> protocol() {
    return Optional.of(new Protocol(Protocol.Roots.RESCAN, Protocol.NewObjects.WHITE));
  }
}
