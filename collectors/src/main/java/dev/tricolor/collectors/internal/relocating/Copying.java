package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/**
 * Copies one object while other threads may be copying it too. An undecided original never changes,
 * header included, since no mutator holds it; so a copy that wins has every write, the hash and the
 * monitor bits.
 *
 * @param active a word that is set while the collection set is in force
 */
public record Copying(
    ObjectModel objects, long active, CollectionSet set, Forwarding forwarding, CopyBuffers buffers)
    implements Relocation {

  public static Copying reserve(Generation generation, Forwarding forwarding) {
    Context context = generation.context();
    long active = context.arena().word("evacuation flag");
    return new Copying(
        context.objects(), active, generation.set(), forwarding, generation.buffers());
  }

  @Override
  public boolean isCondemned(long reference) {
    return objects.memory().loadInt(active) != 0 && set.contains(reference);
  }

  @Override
  public long forwardee(long object) {
    return forwarding.forwardee(object);
  }

  @Override
  public long copy(BarrierContext thread, long object) {

    if (!forwarding.beginRead(object)) {
      return 0;
    }
    long copy = duplicate(thread, object);
    forwarding.endRead(object);
    return copy;
  }

  @Override
  public long forward(BarrierContext thread, long object, long place) {
    long winner = forwarding.install(object, place);
    if (winner != place && place != object) {
      buffers.undo(thread, place, objects.sizeOf(place));
    }
    return winner;
  }

  /** Where an object is, without moving it. */
  public long resolve(long reference) {
    long place = isCondemned(reference) ? forwardee(reference) : 0;
    return place != 0 ? place : reference;
  }

  /** Set it in a pause, and clear it once no mutator can meet an old address. */
  public void setActive(boolean on) {
    objects.memory().storeInt(active, on ? 1 : 0);
  }

  /** For a thread that knows that nobody frees the region meanwhile. */
  long duplicate(BarrierContext thread, long object) {
    Memory memory = objects.memory();
    long header = memory.loadLong(object);
    if (Header.isForwarded(header)) {
      return 0;
    }
    long bytes = objects.sizeOf(object, objects.shapeFor(header));
    long copy = buffers.allocate(thread, object, bytes);
    if (copy != 0) {
      objects.copy(object, copy, header, bytes);
    }
    return copy;
  }
}
