package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.trace.Evacuation;
import java.util.List;

/**
 * The two halves of the heap. A flip divides to-space: its low part is set aside for the copies,
 * and the rest takes the objects that are born while they are made. Afterwards both parts do.
 *
 * @param from the half that is being emptied, or that lies idle. Only its bounds are used.
 */
record Halves(Arena arena, BumpSpace from, BumpSpace copies, BumpSpace born) implements Evacuation {
  static Halves reserve(Context context) {
    Arena arena = context.arena();
    BumpSpace from = new BumpSpace(arena, "from-space");
    BumpSpace copies = new BumpSpace(arena, "copies");
    Halves halves = new Halves(arena, from, copies, new BumpSpace(arena, "new objects"));
    context.limitCapacity(halves.capacity());
    return halves;
  }

  long capacity() {
    return arena.heap().bytes() / 2 & -8L;
  }

  void start() {
    arrange(arena.heap().start(), arena.heap().start() + capacity(), capacity());
  }

  /** Swaps the halves, and sets this much aside for copies. */
  void flip(long copyBytes) {
    arrange(from.start(), copies.start(), copyBytes);
  }

  void releaseFromSpace() {
    arena.poison(from.start(), from.end());
  }

  boolean tryAllocate(Allocation request) {
    long min = request.bytes();
    long desired = request.desiredBytes();
    return (born.allocate(min, desired, request.span())
            || copies.allocate(min, desired, request.span()))
        && request.grant(false);
  }

  /** The parsable parts of to-space. */
  List<Range> filled() {
    return List.of(new Range(copies.start(), copies.top()), new Range(born.start(), born.top()));
  }

  long usedBytes() {
    return copies.usedBytes() + born.usedBytes();
  }

  private void arrange(long to, long other, long copyBytes) {
    from.place(other, other + capacity(), other + capacity());
    copies.place(to, to, to + copyBytes);
    born.place(to + copyBytes, to + copyBytes, to + capacity());
  }

  @Override
  public boolean isCondemned(long reference) {
    return from.contains(reference);
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return copies.allocate(min, desired, into);
  }

  @Override
  public boolean giveBack(int destination, long start, long end) {
    arena.poison(start, end);
    return copies.giveBack(start, end);
  }

  @Override
  public void retained(long object) {
    throw new HeapFault("to-space is full, though it is as large as from-space");
  }
}
