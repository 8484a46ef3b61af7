package dev.tricolor.collectors.internal.regions;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;
import java.util.function.LongSupplier;

/**
 * Hands out buffers from a current region, and takes another when that is full. Any thread may
 * allocate, and must not poll while it does.
 */
public final class RegionAllocator {
  private final Memory memory;
  private final RegionSpace space;
  private final LongSupplier source;
  private final long current;

  /** Held to replace the current region, so that racing threads take only one. */
  private final Lock refill;

  /**
   * @param source takes an empty region from the space, or answers 0; one thread calls it at a time
   */
  public RegionAllocator(Context context, RegionSpace space, String name, LongSupplier source) {
    this.memory = context.memory();
    this.space = space;
    this.source = source;
    this.current = context.arena().word(name + " region");
    this.refill = context.newLock(name + " refill");
  }

  /** Takes at least {@code min} bytes, which are not humongous, and at most {@code desired}. */
  public boolean allocate(long min, long desired, Span into) {
    // A larger buffer would let a humongous object into an ordinary region.
    long most = Math.min(desired, space.regionSize() / 2);
    while (true) {
      long region = current();
      if (region != 0 && space.allocateIn(region, min, most, into)) {
        return true;
      }
      if (!replace(region)) {
        return false;
      }
    }
  }

  /** The region being filled, or 0. It must be {@linkplain #retire retired} before it is freed. */
  public long current() {
    return memory.loadLongAcquire(current);
  }

  /** In a pause: the next allocation takes a new region. */
  public void retire() {
    resume(0);
  }

  /** In a pause: goes on in a region that is partly filled, or in none for 0. */
  public void resume(long region) {
    // Pairs with current(): whoever sees the region sees its kind and top.
    memory.storeLongRelease(current, region);
  }

  private boolean replace(long full) {
    refill.lock();
    boolean replaced = current() != full;
    if (!replaced) {
      long region = source.getAsLong();
      replaced = region != 0;
      if (replaced) {
        resume(region);
      }
    }
    refill.unlock();
    return replaced;
  }
}
