package dev.tricolor.gc.space;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import java.util.function.LongConsumer;

/**
 * A {@link LineSpace} with marking and defragmentation. A collection is a marking followed by
 * {@link #sweep}, in one pause. New objects are not marked, and survivors stay marked until the
 * collector clears the marks, just before a marking.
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

  private final World world;

  private final MarkBits marks;
  private final LineSpace lines;
  private final Defragment policy;
  private final Defragmentation defragmentation;
  private final Marker marker;
  private final Evacuator evacuator;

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

    this.world = context.world();

    this.marks = marks;
    this.lines = new LineSpace(context, gang, marks);
    this.policy = context.settings().get(DEFRAGMENT, Defragment.AUTO);
    this.defragmentation = Defragmentation.reserve(context, lines.blocks(), marks, scope);
    this.marker = new Marker(context, gang, marks, scope);
    this.evacuator = new Evacuator(context, gang, defragmentation, 1);
    this.freeBytes = lines.range().bytes();
  }

  /** Puts room for the request in its span, if there is any. The caller then grants it. */
  public boolean allocate(Allocation request) {
    return lines.allocate(request);
  }

  /** For {@link Collector#detached}: takes back what is left of the thread's blocks. */
  public void detached(GcThread mutator) {
    lines.detached(mutator);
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
    world.phase("Sweep", lines::sweep);
    holeBytes = lines.blocks().holeBytes();
    freeBytes = holeBytes + lines.freeBlockBytes();
    double percent = 100.0 * (double) holeBytes / (double) Math.max(1, freeBytes);
    world.collection().mean("fragmentationPercent", percent);
  }

  /** In a pause: visits the marked objects, and those born since the last sweep. */
  public void forEachObject(LongConsumer visitor) {
    lines.forEachObject(visitor);
  }

  /** What the last sweep left in use, and what has been handed out since. */
  public long usedBytes() {
    return lines.usedBytes();
  }

  private void markAndEvacuate() {
    evacuator.evacuate(new long[] {lines.blockSize()}, tracer -> {});
    defragmentation.finish();
    evacuator.reportSoft(marks.bits().bytesSet(context.heap().start(), context.heap().end()));
    world.collection().sum("evacuatedBytes", (double) evacuator.copiedBytes(0));
  }
}
