package dev.tricolor.gc.remembered;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.gc.trace.Tracer;
import java.util.function.Consumer;

/**
 * Two generations in one space: marks stay set after a collection, and an object is old exactly
 * when it is marked. So the space must not mark what it allocates, nor clear marks as it sweeps.
 *
 * <p>A trace must call {@link #marked} for every object that it marks, which a marker does if this
 * is its scope. It may evacuate an unmarked object, and then marks only the copy. Every survivor is
 * promoted, so a collection leaves no old-to-young pointer behind.
 */
public final class StickyAges implements Scope {
  private final Context context;
  private final Gang gang;
  private final MarkedIsOld ages;
  private final RememberedSet remembered;

  /** Binds the barriers, to a {@link CardTable} and to {@link Generations} that read the marks. */
  public StickyAges(Context context, Gang gang, MarkBits marks) {
    Cards cards = Cards.reserve(context, false);
    Range heap = context.heap();
    this.context = context;
    this.gang = gang;
    this.ages = new MarkedIsOld(marks, CrossingMap.reserve(context), heap.start(), heap.end());
    context.bindBarriers(new Parts().offer(CardTable.class, cards).offer(Generations.class, ages));
    this.remembered = new RememberedSet(context, ages, ages, cards, /* leavesEdges= */ false);
  }

  /**
   * In a pause: a young collection, which stops at every old object.
   *
   * @param trace marks from the roots, and has each worker run the consumer that it is given, which
   *     traces the remembered slots
   */
  public void collectYoung(Consumer<Consumer<Tracer>> trace) {
    context.world().phase("Remembered Set", () -> remembered.gather(gang, "before marking"));
    trace.accept(remembered::trace);
    remembered.afterYoung();
  }

  /** In a pause: clears the marks, and then runs a trace that marks from the roots. */
  public void collectAll(Runnable trace) {
    remembered.beforeFull();
    // To the barriers, it is a young collection of a heap that holds no old object.
    remembered.afterFull(ages.oldStart());
    ages.marks().clear(ages.oldStart(), ages.oldEnd());
    trace.run();
    remembered.afterYoung();
  }

  /** Promotes an object that has just been marked. Workers call it at once. */
  @Override
  public void marked(long object, long bytes) {
    ages.crossings().record(object, object + bytes);
    remembered.promoted(object);
  }

  /**
   * Every word of a marked object has its bit, so slots have ages too. Dead memory need not parse.
   *
   * @param crossings true for the blocks whose first word is marked
   */
  private record MarkedIsOld(MarkBits marks, CrossingMap crossings, long oldStart, long oldEnd)
      implements Generations, OldObjects {
    @Override
    public boolean isYoung(long address) {
      return address >= oldStart && address < oldEnd && !marks.isMarked(address);
    }

    @Override
    public long top() {
      return oldEnd;
    }

    @Override
    public long firstIn(long from, long to) {
      long word = marks.nextMarked(from & -8L, to);
      if (word >= to) {
        return to;
      }
      ObjectModel objects = crossings.objects();
      long block = word & -1L << crossings.shift();
      long object = isYoung(block) ? marks.nextMarked(block, to) : crossings.objectAt(block);
      for (long end = object + objects.sizeOf(object); end <= word; ) {
        object = marks.nextMarked(end, to);
        end = object + objects.sizeOf(object);
      }
      return object;
    }

    @Override
    public long nextIn(long from, long to) {
      return marks.nextMarked(from, to);
    }

    @Override
    public boolean promotesIntoGaps() {
      return true;
    }
  }
}
