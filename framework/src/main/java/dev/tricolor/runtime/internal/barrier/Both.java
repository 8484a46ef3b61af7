package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import java.util.List;

/**
 * Two barriers whose observing hooks run in order. Constant records inline, so this costs nothing.
 */
record Both(Barrier first, Barrier second) implements BulkBarrier {
  private static final BulkBarrier NOTHING = new Nothing();

  private record Nothing() implements BulkBarrier {}

  /** The tree is balanced because C2 inlines a method into itself only once. */
  static Barrier of(List<? extends Barrier> barriers) {
    int half = barriers.size() / 2;
    return switch (barriers.size()) {
      case 0 -> NOTHING;
      case 1 -> barriers.get(0);
      default ->
          new Both(of(barriers.subList(0, half)), of(barriers.subList(half, barriers.size())));
    };
  }

  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    first.beforeStore(thread, holder, slot, value);
    second.beforeStore(thread, holder, slot, value);
  }

  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    first.afterStore(thread, holder, slot, value);
    second.afterStore(thread, holder, slot, value);
  }

  @Override
  public void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {
    first.beforeAtomic(thread, holder, slot, value);
    second.beforeAtomic(thread, holder, slot, value);
  }

  @Override
  public void afterAtomic(BarrierContext thread, long holder, long slot, long old, long value) {
    first.afterAtomic(thread, holder, slot, old, value);
    second.afterAtomic(thread, holder, slot, old, value);
  }

  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    first.afterWeakLoad(thread, referent);
    second.afterWeakLoad(thread, referent);
  }

  @Override
  public void afterAllocate(BarrierContext thread, long object) {
    first.afterAllocate(thread, object);
    second.afterAllocate(thread, object);
  }

  @Override
  public void beforeFrameStore(BarrierContext thread, long value) {
    first.beforeFrameStore(thread, value);
    second.beforeFrameStore(thread, value);
  }

  @Override
  public void flush(BarrierContext thread) {
    first.flush(thread);
    second.flush(thread);
  }

  @Override
  public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
    ((BulkBarrier) first).beforeCopy(thread, holder, from, to);
    ((BulkBarrier) second).beforeCopy(thread, holder, from, to);
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    ((BulkBarrier) first).afterCopy(thread, holder, from, to);
    ((BulkBarrier) second).afterCopy(thread, holder, from, to);
  }
}
