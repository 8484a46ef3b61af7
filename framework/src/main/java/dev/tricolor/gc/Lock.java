package dev.tricolor.gc;

import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A lock in one word of {@link Memory}; not reentrant. {@link Context#newLock} makes one. Unless
 * its waiters are in safe regions, its holder must not poll.
 */
public final class Lock {
  private static final int FREE = 0;
  private static final int HELD = 1;
  private static final int CONTENDED = 2;

  private final Memory memory;
  private final Threads threads;
  private final long word;
  private final BooleanSupplier needsRetry;

  Lock(Arena arena, Threads threads, String name) {
    this.memory = arena.memory();
    this.threads = threads;
    this.word = arena.word(name);
    // HELD counts too: its holder would not signal, so a waiter has to mark the lock again.
    this.needsRetry = () -> memory.loadIntAcquire(word) != CONTENDED;
  }

  /** Waits for the lock, and takes it. It is a full fence. */
  public void lock() {
    if (!tryLock()) {
      while (memory.exchangeInt(word, CONTENDED) != FREE) {
        threads.await(needsRetry);
      }
    }
  }

  /** Takes the lock if it is free. */
  public boolean tryLock() {
    return memory.compareAndSetInt(word, FREE, HELD);
  }

  /** Releases the lock. It is a full fence. */
  public void unlock() {
    if (memory.exchangeInt(word, FREE) == CONTENDED) {
      threads.signal();
    }
  }

  /** Runs an action under the lock, and returns its result. */
  public <T> T holding(Supplier<T> action) {
    lock();
    try {
      return action.get();
    } finally {
      unlock();
    }
  }

  /** For a condition to wait on. Whoever unlocks must then {@link Threads#signal} as well. */
  public boolean isFree() {
    return memory.loadIntAcquire(word) == FREE;
  }
}
