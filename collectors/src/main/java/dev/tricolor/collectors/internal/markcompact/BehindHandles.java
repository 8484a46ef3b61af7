package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.FreeLists;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * The first JVM's collector: references are handles, so compaction has no pointers to update.
 *
 * <p>Objects fill the heap from the bottom up, and their handles from the top down. A handle is a
 * record with one slot that never moves, so to a marker or the verifier it is just one more object.
 */
final class BehindHandles implements Collector {
  private static final long HANDLE_BYTES = 16;

  private static final HandleTable TABLE = handle -> handle + Header.BYTES;

  private final Context context;
  private final Memory memory;
  private final ObjectModel objects;
  private final Range heap;
  private final MarkBits marks;
  private final Marker marker;
  private final Locality locality;

  /** Guards the words below and the free handles. */
  private final Lock lock;

  private final long top;
  private final long floor;
  private final FreeLists freeHandles;
  private long handleHeader;

  BehindHandles(Context context) {
    this.context = context;
    this.memory = context.memory();
    this.objects = context.objects();
    this.heap = context.heap();
    this.marks = MarkBits.reserve(context);
    this.marker = new Marker(context, Gang.forPauses(context), marks);
    this.lock = context.newLock("space lock");
    this.top = context.arena().reserve("space bounds", 16);
    this.floor = top + 8;
    this.freeHandles = new FreeLists(context, Fit.SEGREGATED);
    this.locality = new Locality(context);
    Barriers barriers = context.bindBarriers(new Parts().offer(HandleTable.class, TABLE));
    if (barriers.namesOf(AddressBarrier.class).isEmpty()) {
      throw new BadInputException(
          "compaction=handles needs a barrier that takes over addresses, such as handles");
    }
  }

  @Override
  public void start() {
    handleHeader = Machine.of(context).types().record("handle", 1, 0, null).header();
    setBounds(heap.start(), heap.end());
  }

  /** Every object needs a handle, so there are no buffers. */
  @Override
  public boolean tryAllocate(Allocation request) {
    Span span = request.span();
    lock.lock();
    long object = top();
    long needed = request.bytes() + (freeHandles.freeBytes() > 0 ? 0 : HANDLE_BYTES);
    boolean fits = needed <= floor() - object;
    long handle = fits ? takeHandle(span) : 0;
    memory.storeLong(top, fits ? object + request.bytes() : object);
    lock.unlock();
    if (fits) {
      span.set(object, object + request.bytes());
      context.arena().unpoison(span.start(), span.end());
      request.grant(false);
      memory.storeLong(handle, handleHeader);
      objects.store(TABLE.entryOf(handle), object);
      request.referBy(handle);
    }
    return fits;
  }

  @Override
  public void collectAll() {
    context.world().phase("Mark", marker::markHeap);
    context.world().phase("Compact", this::compact);
    marks.clear(heap.start(), heap.end());
    locality.report();
  }

  /**
   * Slides the marked objects down. No slot changes: a move updates its handle and nothing else.
   */
  private void compact() {
    // Each header makes way for a pointer back to its handle, and waits in the handle's entry.
    marks.forEachMarked(objects, floor(), heap.end(), this::thread);
    // The marker has queued cleared reference objects by their addresses.
    context.roots().updateGlobal(root -> root < top() ? handleOf(root) : root);
    long next = heap.start();
    for (long object = marks.nextMarked(next, top()); object < top(); ) {
      long entry = TABLE.entryOf(handleOf(object));
      memory.storeLong(object, memory.loadLong(entry));
      long bytes = objects.sizeOf(object);
      memory.copy(object, next, bytes);
      objects.store(entry, next);
      next += bytes;
      object = marks.nextMarked(object + bytes, top());
    }
    setBounds(next, marks.nextMarked(floor(), heap.end()));
    freeHandles.clear();
    marks.forEachGap(floor(), heap.end(), this::freeHandles);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    objects.forEachObject(heap.start(), top(), visitor);
    forEachReference(visitor);
  }

  @Override
  public void forEachReference(LongConsumer visitor) {
    objects.forEachObject(floor(), heap.end(), visitor);
  }

  @Override
  public Optional<HandleTable> handles() {
    return Optional.of(TABLE);
  }

  @Override
  public long usedBytes() {
    return heap.bytes() - (floor() - top()) - freeHandles.freeBytes();
  }

  private long takeHandle(Span span) {
    if (freeHandles.take(HANDLE_BYTES, HANDLE_BYTES, span)) {
      return span.start();
    }
    long handle = floor() - HANDLE_BYTES;
    memory.storeLong(floor, handle);
    context.arena().unpoison(handle, handle + HANDLE_BYTES);
    return handle;
  }

  private void thread(long handle) {
    long entry = TABLE.entryOf(handle);
    long object = objects.load(entry);
    memory.storeLong(entry, memory.loadLong(object));
    memory.storeLong(object, Header.forwardingTo(handle));
  }

  private long handleOf(long threaded) {
    return Header.forwardee(memory.loadLong(threaded));
  }

  private void freeHandles(long from, long to) {
    freeHandles.format(from, to);
    freeHandles.add(from, to - from);
  }

  private void setBounds(long objectsEnd, long handlesStart) {
    memory.storeLong(top, objectsEnd);
    memory.storeLong(floor, handlesStart);
    context.arena().poison(objectsEnd, handlesStart);
  }

  private long top() {
    return memory.loadLong(top);
  }

  private long floor() {
    return memory.loadLong(floor);
  }
}
