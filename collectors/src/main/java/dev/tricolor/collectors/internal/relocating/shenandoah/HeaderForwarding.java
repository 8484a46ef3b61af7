package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.collectors.internal.relocating.Forwarding;
import dev.tricolor.gc.Header;
import dev.tricolor.memory.Memory;

/**
 * Forwarding in the original's header, which is why a region outlives the last slot that points
 * into it. An object that stays keeps its header, with one more bit, so it can be hashed and
 * locked.
 */
record HeaderForwarding(Memory memory) implements Forwarding {
  @Override
  public long forwardee(long object) {
    return placeOf(object, memory.loadLongAcquire(object));
  }

  @Override
  public long install(long object, long place) {
    long header = memory.loadLongAcquire(object);
    long outcome = place == object ? header | Header.RETAINED : Header.forwardingTo(place);
    // Pairs with forwardee(): without the release, a reader could follow the header to an unfilled
    // copy. Only a decision changes an undecided header, so a loser finds the winner there.
    return placeOf(object, header) == 0 && memory.compareAndSetLongRelease(object, header, outcome)
        ? place
        : forwardee(object);
  }

  private static long placeOf(long object, long header) {
    return Header.isForwarded(header)
        ? Header.forwardee(header)
        : (header & Header.RETAINED) == 0 ? 0 : object;
  }
}
