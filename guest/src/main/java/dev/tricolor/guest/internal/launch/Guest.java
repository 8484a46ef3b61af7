package dev.tricolor.guest.internal.launch;

import dev.tricolor.guest.internal.vm.GuestOptions;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.ThreadObjects;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/** A guest from its start to its end, as the thread that owns the heap sees it. */
public final class Guest {
  private final GuestVm vm;
  private final Participant owner;
  private final Map<String, Long> reported = new HashMap<>();
  private LongSupplier translations = () -> 0;

  private Guest(Heap heap, Mutator caller, GuestOptions options) {
    HostJvm.direct();
    vm = new GuestVm(heap, caller, options);
    owner = ((ThreadMutator) caller).participant();
  }

  /**
   * Runs a program on threads of its own, and returns its status once they have all left the heap.
   */
  public static int run(Heap heap, Mutator caller, MainProgram program) {
    Guest guest = new Guest(heap, caller, program.options());
    GuestVm vm = guest.vm;
    Launcher launcher = new Launcher(vm, program);
    guest.translations =
        Engine.install(vm, List.of(launcher, new Signals(vm, program.ownsProcess())))::translations;
    guest.owner.enterSafeRegion();
    int status;
    try {
      vm.threads.spawn("main", 0, launcher::runMain).join();
      status = vm.awaitExit();
    } finally {
      vm.stop();
    }
    guest.owner.leaveSafeRegion();
    guest.reportFigures();
    return status;
  }

  /** A guest for a host that will call into it. It is yet to be booted. */
  public static Guest embed(Heap heap, Mutator caller, GuestOptions options) {
    Guest guest = new Guest(heap, caller, options);
    guest.translations =
        Engine.install(guest.vm, List.of(new Signals(guest.vm, false)))::translations;
    return guest;
  }

  /** Lets the caller's thread run guest code. The first to come boots the JDK. */
  public GuestThread enter(Mutator mutator, String name) {
    GuestThread thread = vm.threads.borrow(mutator);
    if (vm.threads.mainGroup == null) {
      Boot.run(thread);
    } else {
      vm.threads.introduce(thread, name);
      vm.field(ThreadObjects.THREAD, "contextClassLoader")
          .set(thread.carrier(), applicationLoader(thread));
    }
    return thread;
  }

  public static long applicationLoader(GuestThread thread) {
    return thread.call(thread.vm.method("java/lang/ClassLoader", "getSystemClassLoader", "()"));
  }

  /** Adds to the heap's figures what has been counted since the last call. */
  public void reportFigures() {
    report("elidedBarriers", vm.threads.elidedBarriers());
    report("translations", translations.getAsLong());
  }

  private void report(String figure, long total) {
    long before = Objects.requireNonNullElse(reported.put(figure, total), 0L);
    vm.machine.world().collection().sum(figure, (double) (total - before));
  }

  /** Leaves the owner in a safe region. */
  public void stop() {
    if (owner.isRunning()) {
      owner.enterSafeRegion();
    }
    vm.stop();
  }
}
