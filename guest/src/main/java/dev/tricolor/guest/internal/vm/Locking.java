package dev.tricolor.guest.internal.vm;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/** The monitors of a guest, which are those of the heap, and the threads that wait on them. */
public final class Locking {
  private static final int BUCKETS = 64;
  private static final String NOT_OWNER = "current thread is not owner";

  /** By the hash of the object, in the order of arrival. Each is its own lock. */
  private final List<List<Waiter>> waiters = new ArrayList<>();

  private record Waiter(Local object, AtomicBoolean notified) {}

  Locking() {
    for (int i = 0; i < BUCKETS; i++) {
      waiters.add(new ArrayList<>());
    }
  }

  /** A safepoint if the monitor is held. */
  public static void lock(GuestThread thread, long object) {
    if (thread.heap.tryLock(thread, object)) {
      return;
    } else if (!thread.mutator.hasRoomForMonitors(1 + thread.spareMonitors)) {
      throw Shortage.ofStack(thread);
    }
    int mark = thread.mark();
    Local kept = thread.keep(object);
    thread.vm.threads.setStatus(thread, ThreadStatus.BLOCKED);
    while (!thread.heap.tryLock(thread, kept.get())) {
      thread.awaitSafely(thread.mutator.contend(kept.get()));
    }
    thread.vm.threads.setStatus(thread, ThreadStatus.RUNNABLE);
    thread.release(mark);
  }

  public static void unlock(GuestThread thread, long object) {
    if (!thread.mutator.tryUnlock(object)) {
      throw notOwner(thread);
    }
  }

  public static Thrown notOwner(GuestThread thread) {
    return thread.raise("IllegalMonitorStateException", NOT_OWNER);
  }

  /** Runs an action with an object's monitor held. Only a guest's exception unlocks it early. */
  public static long holding(Local object, LongSupplier action) {
    lock(object.thread(), object.get());
    try {
      long result = action.getAsLong();
      unlock(object.thread(), object.get());
      return result;
    } catch (Thrown thrown) {
      unlock(object.thread(), object.get());
      throw thrown;
    }
  }

  /** {@code Object.wait}. */
  public void await(Local object, long nanos) {
    GuestThread thread = object.thread();
    requireOwner(thread, object.get());
    GuestThreads threads = thread.vm.threads;
    Waiter self = new Waiter(object, new AtomicBoolean());
    List<Waiter> bucket = bucketOf(thread, object.get());
    if (!threads.isInterrupted(thread)) {
      synchronized (bucket) {
        bucket.add(self);
      }
      threads.setStatus(
          thread, nanos == Blocking.FOREVER ? ThreadStatus.WAITING : ThreadStatus.TIMED_WAITING);
      int depth = 0;
      while (thread.mutator.tryUnlock(object.get())) {
        depth++;
      }
      threads.awaitAlarm(thread, self.notified()::get, nanos);
      synchronized (bucket) {
        bucket.remove(self);
      }
      threads.setStatus(thread, ThreadStatus.RUNNABLE);
      for (; depth > 0; depth--) {
        lock(thread, object.get());
      }
    }
    // A thread that was both notified and interrupted returns, or the notification would be lost.
    if (!self.notified().get()) {
      threads.throwIfInterrupted(thread, null);
    }
  }

  public void notify(GuestThread thread, long object, boolean all) {
    requireOwner(thread, object);
    List<Waiter> bucket = bucketOf(thread, object);
    synchronized (bucket) {
      for (Iterator<Waiter> each = bucket.iterator(); each.hasNext(); ) {
        Waiter waiter = each.next();
        if (thread.read(waiter.object()) == object) {
          each.remove();
          waiter.notified().set(true);
          Blocking blocking = waiter.object().thread().blocking;
          blocking.wake(blocking.alarm);
          if (!all) {
            return;
          }
        }
      }
    }
  }

  private List<Waiter> bucketOf(GuestThread thread, long object) {
    return waiters.get(thread.mutator.identityHash(object) % BUCKETS);
  }

  private static void requireOwner(GuestThread thread, long object) {
    if (!thread.mutator.holdsMonitor(object)) {
      throw notOwner(thread);
    }
  }
}
