package dev.tricolor.gc.space;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.PerThread;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * The whole heap as Immix's blocks and lines, in which each mutator bumps through the holes of a
 * block of its own. A sweep frees the lines in which no word is marked, whatever the marks stand
 * for. It may take all blocks in a pause, or only some, or one beside the mutators.
 */
public final class LineSpace {
  private final Context context;
  private final Memory memory;
  private final Gang gang;
  private final ImmixBlocks blocks;
  private final PerThread<LineAllocator> allocators;

  /** What each thread has been given since the last pause's sweep, on a cache line of its own. */
  private final long given;

  /** A word: what sweeps have left in use. */
  private final long kept;

  /** A word: what the workers of a sweep have found newly marked. */
  private final long gained;

  /** Guards the shared allocator and the count of admitted ones. */
  private final Lock lock;

  /** For the threads that are not admitted to blocks of their own. */
  private final LineAllocator shared;

  private int admitted;

  /** As of the last pause's sweep. */
  private long freeBytes;

  /** Reads the settings and reserves the tables. */
  public LineSpace(Context context, Gang gang, MarkBits marks) {
    this.context = context;
    this.memory = context.memory();
    this.gang = gang;
    this.blocks = new ImmixBlocks(context, marks);
    this.given = context.arena().reserve("used bytes", (long) Arena.LINE * context.threadIds());
    this.kept = context.arena().word("bytes kept");
    this.gained = context.arena().word("bytes gained");
    this.allocators = new PerThread<>(context, () -> new LineAllocator(context, blocks));
    this.lock = context.newLock("allocator lock");
    this.shared = new LineAllocator(context, blocks);
    this.freeBytes = blocks.range().bytes();
  }

  /** The whole blocks of the heap. */
  public Range range() {
    return blocks.range();
  }

  /** The bytes of one block: a power of two. */
  public long blockSize() {
    return blocks.size();
  }

  /** Puts room for the request in its span, if there is any. The caller then grants it. */
  public boolean allocate(Allocation request) {
    Span span = request.span();
    boolean found =
        request.bytes() > blocks.size() / 2
            ? blocks.allocateLarge(request.bytes(), span)
            : allocateSmall(request);
    if (found) {
      long count = givenTo(request.thread().id());
      memory.storeLong(count, memory.loadLong(count) + span.end() - span.start());
    }
    return found;
  }

  /** For {@link Collector#detached}: takes back what is left of the thread's blocks. */
  public void detached(GcThread mutator) {
    LineAllocator own = allocators.get(mutator);
    lock.lock();
    admitted -= own.admitted ? 1 : 0;
    lock.unlock();
    own.giveBack();
  }

  /** In a pause: a free block to copy into, which may be part of the headroom, or 0. */
  public long takeForCopies() {
    return blocks.takeForCopies();
  }

  /** A bit for each block that holds only what mutators have allocated since it was swept. */
  public Bitmap freshBlocks() {
    return blocks.fresh();
  }

  /** The marked bytes of a block at its last sweep; 0 if it is free or part of a large object. */
  public long liveBytesIn(long block) {
    return blocks.liveBytesIn(block);
  }

  /** The bytes of the free blocks. Like the other counts, it may be stale outside a pause. */
  public long freeBlockBytes() {
    return blocks.freeBlockBytes();
  }

  /** What mutators may yet allocate in the blocks that none of them has taken. */
  public long untakenBytes() {
    return blocks.holeBytes() + Math.max(0, blocks.freeBlockBytes() - blocks.headroom());
  }

  /** What sweeps have left in use. */
  public long keptBytes() {
    return memory.loadLong(kept);
  }

  /** That, and what has been handed out since the last pause's sweep. */
  public long usedBytes() {
    long bytes = keptBytes();
    for (int thread = 0; thread < context.threadIds(); thread++) {
      bytes += memory.loadLong(givenTo(thread));
    }
    return bytes;
  }

  /** In a pause: takes back every thread's blocks, and sweeps the whole heap. */
  void sweep() {
    sweep(true);
  }

  /**
   * The same for the blocks that have been allocated in or copied into since they were swept.
   *
   * @return how many more bytes are marked in them than were then
   */
  public long sweepTaken() {
    return sweep(false);
  }

  /**
   * At any time, on one thread at a time: sweeps a block, or the large object that starts there.
   * One that has been allocated in is left to {@link #sweepTaken}.
   */
  public void sweepBlock(long block) {
    memory.storeLong(kept, keptBytes() - blocks.sweepAlone(block));
  }

  /** In a pause: visits the marked objects, and those born since the last sweep. */
  public void forEachObject(LongConsumer visitor) {
    allocators.forEach(LineAllocator::publish);
    shared.publish();
    for (long block = range().start(); block < range().end(); block += blocks.size()) {
      blocks.forEachObject(block, visitor);
    }
  }

  ImmixBlocks blocks() {
    return blocks;
  }

  private long givenTo(int thread) {
    return given + (long) Arena.LINE * thread;
  }

  private boolean allocateSmall(Allocation request) {
    LineAllocator own = allocators.get(request.thread());
    if (own.admitted) {
      return own.allocate(request);
    }
    lock.lock();
    // Each holds two blocks at most, so idle threads cannot sit on more than half of the room.
    own.admitted = admitted < freeBytes / (4 * blocks.size());
    admitted += own.admitted ? 1 : 0;
    boolean found = (own.admitted ? own : shared).allocate(request);
    lock.unlock();
    return found;
  }

  private long sweep(boolean all) {
    allocators.forEach(LineAllocator::giveBack);
    shared.giveBack();
    admitted = 0;
    memory.storeLong(gained, 0);
    Range range = range();
    long piece = context.scaled(16, blocks.size(), 2 << 20);
    gang.forEach(
        (range.bytes() + piece - 1) / piece,
        number -> {
          long from = range.start() + number * piece;
          sweepLines(from, Math.min(range.end(), from + piece), all);
        });
    blocks.sweepBlocks(all);
    freeBytes = blocks.holeBytes() + blocks.freeBlockBytes();
    memory.storeLong(kept, range.bytes() - freeBytes);
    for (int thread = 0; thread < context.threadIds(); thread++) {
      memory.storeLong(givenTo(thread), 0);
    }
    return memory.loadLong(gained);
  }

  private void sweepLines(long from, long to, boolean all) {
    long bytes = 0;
    for (long block = from; block < to; block += blocks.size()) {
      if (all || blocks.taken().isSet(block)) {
        bytes += blocks.sweepLines(block);
      }
    }
    if (bytes != 0) {
      memory.getAndAddLong(gained, bytes);
    }
  }
}
