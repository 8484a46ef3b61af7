package dev.tricolor.gc.space;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.PerThread;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * The whole heap as Immix's blocks and lines, with allocation, marking, defragmentation and
 * sweeping. A collection is a marking followed by {@link #sweep}, in one pause. New objects are not
 * marked, and survivors stay marked until the collector clears the marks, just before a marking.
 */
public final class ImmixSpace {
  private enum Defragment {
    AUTO,
    ALWAYS,
    NEVER
  }

  private static final Setting<Defragment> DEFRAGMENT =
      Setting.choice("defragment", Defragment.class, "which collections may evacuate");

  private final Context context;
  private final Memory memory;
  private final World world;
  private final Gang gang;
  private final MarkBits marks;
  private final ImmixBlocks blocks;
  private final Defragment policy;
  private final Defragmentation defragmentation;
  private final Marker marker;
  private final Evacuator evacuator;
  private final PerThread<LineAllocator> allocators;

  /** A count for each thread, on a cache line of its own. Their sum is the bytes in use. */
  private final long used;

  /** Guards the shared allocator and the count of admitted ones. */
  private final Lock lock;

  /** For the threads that are not admitted to blocks of their own. */
  private final LineAllocator shared;

  private int admitted;

  // As of the last sweep.
  private long freeBytes;
  private long holeBytes;

  /**
   * Reads the settings and reserves the tables. The design must declare that objects move.
   *
   * @param scope that of {@link #marker}. It also hears of each survivor of a defragmentation.
   */
  public ImmixSpace(Context context, Gang gang, MarkBits marks, Scope scope) {
    this.context = context;
    this.memory = context.memory();
    this.world = context.world();
    this.gang = gang;
    this.marks = marks;
    this.blocks = new ImmixBlocks(context, marks);
    this.policy = context.settings().get(DEFRAGMENT, Defragment.AUTO);
    this.defragmentation = Defragmentation.reserve(context, blocks, marks, scope);
    this.marker = new Marker(context, gang, marks, scope);
    this.evacuator = new Evacuator(context, gang, defragmentation, 1);
    this.used = context.arena().reserve("used bytes", (long) Arena.LINE * context.threadIds());
    this.allocators = new PerThread<>(context, () -> new LineAllocator(context, blocks));
    this.lock = context.newLock("allocator lock");
    this.shared = new LineAllocator(context, blocks);
    this.freeBytes = blocks.range().bytes();
  }

  /** Puts room for the request in its span, if there is any. The caller then grants it. */
  public boolean allocate(Allocation request) {
    Span span = request.span();
    boolean found =
        request.bytes() > blocks.size() / 2
            ? blocks.allocateLarge(request.bytes(), span)
            : allocateSmall(request);
    if (found) {
      long count = usedBy(request.thread().id());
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

  /** The marker, for a marking that keeps the present marks and moves nothing. */
  public Marker marker() {
    return marker;
  }

  /** Whether the settings let {@link #markHeap} move objects. */
  public boolean mayDefragment() {
    return policy != Defragment.NEVER;
  }

  /**
   * In a pause, with the marks clear: marks all that is reachable. In a fragmented heap the same
   * trace empties the blocks that have the most holes.
   *
   * @param urgent whether to defragment in any case, because the last collection left no room
   */
  public void markHeap(boolean urgent) {
    boolean isDue = urgent || policy == Defragment.ALWAYS || 2 * holeBytes > freeBytes;
    int candidates = isDue && mayDefragment() ? defragmentation.chooseCandidates() : 0;
    if (candidates > 0) {
      world.collection().decide("evacuate " + candidates + " blocks", "they have the most holes");
      world.phase("Mark and Evacuate", this::markAndEvacuate);
    } else {
      world.phase("Mark", marker::markHeap);
    }
  }

  /** In a pause: takes back every thread's blocks, and frees the lines that have no marks. */
  public void sweep() {
    world.phase("Sweep", this::sweepInParallel);
    double percent = 100.0 * (double) holeBytes / (double) Math.max(1, freeBytes);
    world.collection().mean("fragmentationPercent", percent);
  }

  /** In a pause: visits the marked objects, and those born since the last sweep. */
  public void forEachObject(LongConsumer visitor) {
    allocators.forEach(LineAllocator::publish);
    shared.publish();
    for (long block = blocks.range().start();
        block < blocks.range().end();
        block += blocks.size()) {
      blocks.forEachObject(block, visitor);
    }
  }

  /** What the last sweep left in use, and what has been handed out since. */
  public long usedBytes() {
    long bytes = 0;
    for (int thread = 0; thread < context.threadIds(); thread++) {
      bytes += memory.loadLong(usedBy(thread));
    }
    return bytes;
  }

  private long usedBy(int thread) {
    return used + (long) Arena.LINE * thread;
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

  private void markAndEvacuate() {
    evacuator.evacuate(new long[] {blocks.size()}, tracer -> {});
    defragmentation.finish();
    evacuator.reportSoft(marks.bits().bytesSet(context.heap().start(), context.heap().end()));
    world.collection().sum("evacuatedBytes", (double) evacuator.copiedBytes(0));
  }

  private void sweepInParallel() {
    allocators.forEach(LineAllocator::giveBack);
    shared.giveBack();
    admitted = 0;
    Range range = blocks.range();
    long piece = context.scaled(16, blocks.size(), 2 << 20);
    gang.forEach(
        (range.bytes() + piece - 1) / piece,
        number -> {
          long from = range.start() + number * piece;
          long to = Math.min(range.end(), from + piece);
          for (long block = from; block < to; block += blocks.size()) {
            blocks.sweepLines(block);
          }
        });
    holeBytes = blocks.sweepBlocks();
    freeBytes = holeBytes + blocks.freeBlockBytes();
    for (int thread = 0; thread < context.threadIds(); thread++) {
      memory.storeLong(usedBy(thread), thread == 0 ? range.bytes() - freeBytes : 0);
    }
  }
}
