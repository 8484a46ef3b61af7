package dev.tricolor.gc.trace;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.BufferedLog;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.memory.Arena;
import dev.tricolor.runtime.internal.world.Machine;

/**
 * What barriers see of a concurrent marking. Mutators never mark: they log, and the marker reads
 * the logs, so that only the collector's workers own grey objects.
 *
 * @param active a word that changes only in pauses
 */
public record ConcurrentMarking(
    Memory memory, long active, MarkBits marks, BufferedLog shaded, AddressSet regreyed)
    implements Marking {

  public static ConcurrentMarking reserve(Machine machine, MarkBits marks) {
    Arena arena = machine.arena();
    return new ConcurrentMarking(
        machine.memory(),
        arena.word("marking flag"),
        marks,
        machine.newLog("shade log", 3),
        AddressSet.reserve(arena, "rescan set", 3));
  }

  @Override
  public boolean isActive() {
    return memory.loadInt(active) != 0;
  }

  @Override
  public void shade(BarrierContext thread, long reference) {
    // A stale answer from isMarked can only be "no", which logs an object needlessly.
    if (!isMarked(reference) && isActive()) {
      shaded.add(thread, reference);
    }
  }

  @Override
  public boolean isMarked(long reference) {
    return reference == 0 || marks.isMarked(reference);
  }

  @Override
  public void rescan(long holder) {
    if (holder != 0 && isActive()) {
      regreyed.add(holder);
    }
  }

  public void setActive(boolean on) {
    memory.storeInt(active, on ? 1 : 0);
  }

  /** Makes grey what mutators have shaded and published. */
  public void takeShaded(Marker marker) {
    shaded.drain(marker::shade);
  }

  /** Makes grey what mutators want scanned again. Mutators can keep this up for ever. */
  public void takeRegreyed(Marker marker) {
    regreyed.drain(marker::rescan);
  }

  /** In a pause: forgets everything that was logged. */
  public void discard() {
    shaded.drain(reference -> {});
    regreyed.drain(reference -> {});
  }
}
