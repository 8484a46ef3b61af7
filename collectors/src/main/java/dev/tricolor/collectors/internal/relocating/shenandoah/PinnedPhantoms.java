package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Referents;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.object.Strength;

/**
 * Keeps a comparison with a phantom's referent from moving it while finalizers' objects are marked.
 * That referent is the one object that a barrier can meet while it is white or grey. A copy of it
 * would count as live and never be scanned, and its original would have no header for the marker.
 */
record PinnedPhantoms(RegionMarking marking, Referents verdict, Copying copying)
    implements Referents {
  @Override
  public boolean isDead(long holder, long referent) {
    if (holder != 0
        && copying.isCondemned(referent)
        && marking.isClearing()
        && copying.objects().strengthOf(holder) == Strength.PHANTOM) {
      copying.forwarding().install(referent, referent);
    }
    return verdict.isDead(holder, referent);
  }
}
