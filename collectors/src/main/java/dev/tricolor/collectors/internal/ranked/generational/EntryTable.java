package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.StoreBarrier;
import java.util.List;

/** Leads every new pointer to a younger generation through an entry, which every load follows. */
public record EntryTable(EntryCells entries) implements LoadBarrier, StoreBarrier {
  /** Names the barrier. */
  public static final class Provider implements BarrierProvider {
    @Override
    public List<NamedBarrier> barriers() {
      return List.of(
          new NamedBarrier(
              "entry-table",
              "points at younger objects through a table of entries",
              EntryTable.class));
    }
  }

  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return entries.resolve(coloured);
  }

  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    entries.objects().store(slot, entries.enter(slot, value));
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    return entries.objects().exchange(slot, entries.enter(slot, value));
  }

  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    long contents = entries.objects().load(slot);
    return entries.resolve(contents) == expected
        && entries.objects().compareAndSet(slot, contents, entries.enter(slot, value));
  }
}
