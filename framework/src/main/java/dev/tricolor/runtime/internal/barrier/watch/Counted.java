package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A barrier with its counters on. It is created once for each thread, over parts that report to
 * that thread's tally, so that even a call that names no thread is put down to the right access.
 * Hooks that it does not implement, such as a marker's visits, are not counted.
 */
public final class Counted implements BulkBarrier, LoadBarrier, StoreBarrier, RefiningBarrier {
  /** Ends the name of the figure that counts slow paths. */
  public static final String SLOW_PATHS = "SlowPaths";

  /** Parts that are watched, or that change nothing by themselves. */
  private static final Set<Class<?>> KNOWN =
      Set.of(
          Memory.class,
          Slots.class,
          Marking.class,
          SideTable.class,
          ReferenceCounts.class,
          AddressLog.class,
          CardTable.class,
          Generations.class,
          Regions.class,
          ThreadWord.class,
          SharedWord.class);

  private final Barrier[] copies;
  private final Tally[] tallies;
  private final boolean watchesWeakLoads;

  /** False if the barrier can do its work through a part of the collector's that is not watched. */
  private final boolean knowsPaths;

  /** The parts fill the components of the barrier's record. The last context is the collector's. */
  public Counted(
      Context context,
      Class<?> barrier,
      List<Object> parts,
      Function<List<Object>, Barrier> constructor) {
    int contexts = context.threadIds();
    List<Class<?>> types =
        Stream.of(barrier.getRecordComponents()).<Class<?>>map(RecordComponent::getType).toList();
    // Only the cards that the collector scans on the barrier's behalf count as entries.
    Range cards =
        types.contains(CardTable.class) && !RememberingBarrier.class.isAssignableFrom(barrier)
            ? cardsOf((CardTable) parts.get(types.indexOf(CardTable.class)), context.heap())
            : new Range(0, 0);
    copies = new Barrier[contexts];
    tallies = new Tally[contexts];
    for (int id = 0; id < contexts; id++) {
      Tally tally = new Tally(types.contains(Counters.class));
      tallies[id] = tally;
      copies[id] =
          constructor.apply(
              IntStream.range(0, types.size())
                  .mapToObj(i -> wrap(types.get(i), parts.get(i), cards, tally))
                  .toList());
    }
    knowsPaths =
        types.contains(Counters.class)
            || (types.stream().allMatch(t -> KNOWN.contains(t) || t.isPrimitive() || t.isEnum())
                && !LoadBarrier.class.isAssignableFrom(barrier));
    watchesWeakLoads =
        Arrays.stream(barrier.getMethods())
            .filter(hook -> hook.getName().equals("afterWeakLoad"))
            .anyMatch(hook -> hook.getDeclaringClass() != Barrier.class);
  }

  private static Range cardsOf(CardTable table, Range heap) {
    return new Range(table.cardFor(heap.start()), table.cardFor(heap.end() - 1) + 1);
  }

  private static Object wrap(Class<?> type, Object part, Range cards, Tally tally) {
    if (type == Memory.class) {
      return new CountedMemory((Memory) part, cards, tally);
    }
    return type == Counters.class ? tally : WatchedParts.wrap(type, part, tally);
  }

  /** Adds the totals so far, under names that start with a prefix. */
  public void addTo(Map<String, Long> counts, String prefix) {
    long executions = Arrays.stream(tallies).mapToLong(tally -> tally.executions).sum();
    long slow = Arrays.stream(tallies).mapToLong(tally -> tally.slowPaths).sum();
    long remembered = Arrays.stream(tallies).mapToLong(tally -> tally.remembered).sum();
    counts.merge(prefix + "Executions", executions, Long::sum);
    if (knowsPaths) {
      counts.merge(prefix + "FastPaths", executions - slow, Long::sum);
      counts.merge(prefix + SLOW_PATHS, slow, Long::sum);
    }
    if (knowsPaths || remembered > 0) {
      counts.merge(prefix + "Remembered", remembered, Long::sum);
    }
  }

  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    tally(thread).begin();
    copy(thread).beforeStore(thread, holder, slot, value);
  }

  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    copy(thread).afterStore(thread, holder, slot, value);
    tally(thread).end();
  }

  @Override
  public void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {
    tally(thread).begin();
    copy(thread).beforeAtomic(thread, holder, slot, value);
  }

  @Override
  public void afterAtomic(BarrierContext thread, long holder, long slot, long old, long value) {
    copy(thread).afterAtomic(thread, holder, slot, old, value);
    tally(thread).end();
  }

  @Override
  public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
    tally(thread).begin();
    ((BulkBarrier) copy(thread)).beforeCopy(thread, holder, from, to);
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    ((BulkBarrier) copy(thread)).afterCopy(thread, holder, from, to);
    tally(thread).end();
  }

  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    if (watchesWeakLoads) {
      tally(thread).begin();
      copy(thread).afterWeakLoad(thread, referent);
      tally(thread).end();
    }
  }

  @Override
  public void afterAllocate(BarrierContext thread, long object) {
    outsideAccess(thread).afterAllocate(thread, object);
  }

  @Override
  public void beforeFrameStore(BarrierContext thread, long value) {
    outsideAccess(thread).beforeFrameStore(thread, value);
  }

  @Override
  public void flush(BarrierContext thread) {
    outsideAccess(thread).flush(thread);
  }

  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return load(thread, holder, slot, coloured, false);
  }

  @Override
  public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
    return load(thread, holder, slot, coloured, true);
  }

  /** A load may come in the middle of an exchange or a copy, and is an execution of its own. */
  private long load(BarrierContext thread, long holder, long slot, long coloured, boolean weak) {
    LoadBarrier loads = (LoadBarrier) copy(thread);
    Tally tally = tally(thread);
    boolean outer = tally.fast;
    tally.begin();
    long value =
        weak
            ? loads.loadedWeakly(thread, holder, slot, coloured)
            : loads.loaded(thread, holder, slot, coloured);
    tally.fast = outer;
    return value;
  }

  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    ((StoreBarrier) copy(thread)).store(thread, holder, slot, value);
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    return ((StoreBarrier) copy(thread)).exchange(thread, holder, slot, value);
  }

  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    return ((StoreBarrier) copy(thread)).compareAndSet(thread, holder, slot, expected, value);
  }

  @Override
  public void drain(Remembered remembered) {
    collectorsCopy().drain(new CountedRemembered(remembered, tallies[tallies.length - 1]));
  }

  @Override
  public void refine(Refinement refinement) {
    ((RefiningBarrier) collectorsCopy())
        .refine(new CountedRemembered(refinement, tallies[tallies.length - 1]));
  }

  @Override
  public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
    ((RememberingBarrier) outsideAccess(thread)).edgeCreated(thread, holder, slot, value);
  }

  @Override
  public void promoted(long from, long to) {
    collectorsCopy().promoted(from, to);
  }

  @Override
  public void freed(long from, long to) {
    collectorsCopy().freed(from, to);
  }

  private RememberingBarrier collectorsCopy() {
    return (RememberingBarrier) copies[copies.length - 1];
  }

  /** A compare-and-set that failed has had no hook to end it. */
  private Barrier outsideAccess(BarrierContext thread) {
    tally(thread).end();
    return copy(thread);
  }

  private Barrier copy(BarrierContext thread) {
    return copies[thread.id()];
  }

  private Tally tally(BarrierContext thread) {
    return tallies[thread.id()];
  }
}
