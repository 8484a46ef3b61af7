package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;

/**
 * Lays the objects out in the order in which one marker reaches them, so that children lie near
 * their parents. Objects pass each other both ways, so the heap is permuted a word at a time.
 */
final class Lineariser implements Scope {
  private final Context context;
  private final Memory memory;
  private final MarkBits marks;
  private final Marker marker;
  private final ReferenceRewriter relocation;

  /** For each live word that has not moved yet, where it goes; otherwise 0. */
  private final long destinations;

  private long top;

  Lineariser(Context context) {
    this.context = context;
    this.memory = context.memory();
    this.marks = MarkBits.reserve(context);
    this.marker = new Marker(context, Gang.alone(context), marks, this);
    this.relocation = new ReferenceRewriter(context, marks);
    this.destinations = context.arena().reserveBiased("word destinations", 3, 4);
  }

  /** Returns the end of the survivors. */
  long collect() {
    World world = context.world();
    top = context.heap().start();
    world.phase("Mark", marker::markHeap);
    world.phase("Update", () -> relocation.update(this::destinationOf));
    world.phase("Permute", this::permute);
    return top;
  }

  /** An object goes after the one that was marked before it. */
  @Override
  public void marked(long object, long bytes) {
    for (long word = object; word < object + bytes; word += 8, top += 8) {
      memory.storeInt(entry(word), ObjectModel.compress(top));
    }
  }

  private void permute() {
    Range heap = context.heap();
    for (long word = marks.nextMarked(heap.start(), heap.end());
        word < heap.end();
        word = marks.nextMarked(word + 8, heap.end())) {
      // Each word displaces the next, until one lands on a word that is dead or has moved.
      long carried = memory.loadLong(word);
      for (long to = takeDestination(word); to != 0; to = takeDestination(to)) {
        long displaced = memory.loadLong(to);
        memory.storeLong(to, carried);
        carried = displaced;
      }
    }
    marks.clear(heap.start(), heap.end());
  }

  private long takeDestination(long word) {
    long destination = destinationOf(word);
    memory.storeInt(entry(word), 0);
    return destination;
  }

  private long destinationOf(long word) {
    return ObjectModel.expand(memory.loadInt(entry(word)));
  }

  private long entry(long word) {
    return destinations + word / 2;
  }
}
