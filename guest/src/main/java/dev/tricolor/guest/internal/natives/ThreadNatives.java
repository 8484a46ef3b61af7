package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;
import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.Blocking;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.guest.internal.vm.Position;
import dev.tricolor.guest.internal.vm.ThreadObjects;
import dev.tricolor.guest.internal.vm.ThreadStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Threads. There are no continuations, so the JDK gives each virtual thread a real one.
 *
 * @param nextId the JDK counts its threads here, through the address
 */
@Natives(ThreadObjects.THREAD)
public record ThreadNatives(GuestVm vm, long nextId) {
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";

  private static final String SCOPED = "jdk/internal/misc/ScopedMemoryAccess";

  /** A later JDK gives its first thread a number below this by itself. */
  private static final long FIRST_ID = 4;

  public static ThreadNatives of(GuestVm vm) {
    long nextId = UnsafeApi.allocateMemory(8);
    UnsafeApi.putLong(nextId, FIRST_ID);
    return new ThreadNatives(vm, nextId);
  }

  @Native(mode = LEAF)
  public static long currentThread(GuestThread thread) {
    return thread.current();
  }

  @Native(mode = LEAF)
  public static long currentCarrierThread(GuestThread thread) {
    return thread.carrier().get();
  }

  @Native(mode = LEAF)
  public static long scopedValueCache(GuestThread thread) {
    return thread.scopedValues().get();
  }

  @Native
  public void setScopedValueCache(GuestThread thread, long cache) {
    thread.scopedValues().set(cache);
  }

  @Native
  public long getNextThreadIdOffset() {
    return nextId;
  }

  @Native
  public void start0(Local object) {
    vm.threads.start(object);
  }

  @Native({"yield", "yield0"})
  @SuppressWarnings("ThreadPriorityCheck") // The guest asks for it.
  public void giveWay(GuestThread thread) {
    thread.blocking.run(Thread::yield);
  }

  @Native
  public void sleep(GuestThread thread, long millis) {
    if (millis < 0) {
      throw thread.raise("IllegalArgumentException", "timeout value is negative");
    }
    sleepNanos0(thread, TimeUnit.MILLISECONDS.toNanos(millis));
  }

  @Native
  public void sleepNanos0(GuestThread thread, long nanos) {
    vm.threads.setStatus(thread, ThreadStatus.SLEEPING);
    vm.threads.awaitAlarm(thread, () -> false, nanos);
    vm.threads.setStatus(thread, ThreadStatus.RUNNABLE);
    vm.threads.throwIfInterrupted(thread, "sleep interrupted");
  }

  @Native
  public void interrupt0(GuestThread thread, long object) {
    GuestThread target = vm.threads.find(thread, object);
    if (target != null) {
      target.blocking.wake(target.blocking.alarm);
      target.blocking.wake(target.blocking.permit);
    }
  }

  @Native(value = UNSAFE + ".park", mode = DIRECT)
  public void park(GuestThread thread, long top, long unsafe, boolean absolute, long time) {
    thread.top = top;
    boolean forever = !absolute && time == 0;
    long nanos = absolute ? TimeUnit.MILLISECONDS.toNanos(time - System.currentTimeMillis()) : time;
    vm.threads.setStatus(thread, forever ? ThreadStatus.PARKED : ThreadStatus.TIMED_PARKED);
    thread.blocking.await(
        thread.blocking.permit,
        vm.threads.isInterrupted(thread) ? 0 : forever ? Blocking.FOREVER : nanos);
    vm.threads.setStatus(thread, ThreadStatus.RUNNABLE);
  }

  @Native(value = UNSAFE + ".unpark", mode = LEAF)
  public void unpark(GuestThread thread, long unsafe, long object) {
    GuestThread target = object == 0 ? null : vm.threads.find(thread, object);
    if (target != null) {
      target.blocking.wake(target.blocking.permit);
    }
  }

  @Native
  public boolean holdsLock(GuestThread thread, Local object) {
    return thread.mutator.holdsMonitor(object.get());
  }

  @Native({"getThreads", "sun/management/ThreadImpl.getThreads"})
  public Marshalling.ArrayOf getThreads(GuestThread thread) {
    List<Local> all = new ArrayList<>();
    vm.machine
        .world()
        .observe(
            thread.mutator.participant(),
            () ->
                vm.threads
                    .alive()
                    .forEach(each -> all.add(thread.keep(thread.read(each.carrier())))));
    all.removeIf(each -> each.get() == 0);
    return new Marshalling.ArrayOf(ThreadObjects.THREAD, all);
  }

  @Native
  public Marshalling.ArrayOf dumpThreads(GuestThread thread, Local[] objects) {
    return new Marshalling.ArrayOf(
        "[L" + StackTraces.ELEMENT + ";",
        Stream.of(objects).map(each -> getStackTrace0(thread, each)).toList());
  }

  @Native
  public Marshalling.@Nullable ArrayOf getStackTrace0(GuestThread thread, Local object) {
    List<List<Position>> found = new ArrayList<>();
    vm.machine
        .world()
        .observe(
            thread.mutator.participant(),
            () ->
                Stream.ofNullable(vm.threads.find(thread, object.get()))
                    .forEach(other -> found.add(other.calls())));
    return found.isEmpty() ? null : StackTraces.elements(thread, found.get(0));
  }

  /** Returns once no other thread is between the check of a scope and the access that it allows. */
  @Native(SCOPED + ".closeScope0")
  public boolean closeScope(GuestThread thread) {
    AtomicBoolean isBusy = new AtomicBoolean(true);
    while (isBusy.get()) {
      vm.machine
          .world()
          .observe(
              thread.mutator.participant(),
              () ->
                  isBusy.set(
                      vm.threads.alive().stream()
                          .filter(other -> other != thread)
                          .flatMap(other -> other.calls().stream())
                          .anyMatch(
                              call ->
                                  call.method().owner.name.equals(SCOPED)
                                      && !call.method().name.startsWith("closeScope"))));
      giveWay(thread);
    }
    return true;
  }
}
