package dev.tricolor.guest.internal.launch;
import dev.tricolor.guest.internal.vm.GuestOptions;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.heap.Heap;
import java.util.List;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.guest.internal.vm.ThreadObjects;

/** A guest from its start to its end, as the thread that owns the heap sees it. */
public final class Guest {
  private final GuestVm vm;
  private final Participant owner;
  private long elidedBefore;

  private Guest(Heap heap, Mutator caller, GuestOptions options) {
    HostJvm.direct();
    vm = new GuestVm(heap, caller, options);
    owner = ((ThreadMutator) caller).participant();
  }

  /** Runs a program on threads of its own, and returns its status once they have all left the heap. */
  public static int run(Heap heap, Mutator caller, MainProgram program) {
    Guest guest = new Guest(heap, caller, program.options());
    GuestVm vm = guest.vm;
    Launcher launcher = new Launcher(vm, program);
    Engine.install(vm, List.of(launcher, new Signals(vm, program.ownsProcess())));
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
    Engine.install(guest.vm, List.of(new Signals(guest.vm, false)));
    return guest;
  }

  /** Lets the caller's thread run guest code. The first to come boots the JDK. */
  public GuestThread enter(Mutator mutator, String name) {
    GuestThread thread = vm.threads.borrow(mutator);
    if (vm.threads.mainGroup == null) {
      Boot.run(thread);
    } else {
      vm.threads.introduce(thread, name);
      vm.field(ThreadObjects.THREAD, "contextClassLoader").set(thread.carrier(), applicationLoader(thread));
    }
    return thread;
  }

  public static long applicationLoader(GuestThread thread) {
    return thread.call(thread.vm.method("java/lang/ClassLoader", "getSystemClassLoader", "()"));
  }

  /** Adds to the heap's figures what has been counted since the last call. */
  public void reportFigures() {
    long elided = vm.threads.elidedBarriers();
    vm.machine.world().collection().sum("elidedBarriers", (double) (elided - elidedBefore));
    elidedBefore = elided;
  }

  /** Leaves the owner in a safe region. */
  public void stop() {
    if (owner.isRunning()) {
      owner.enterSafeRegion();
    }
    vm.stop();
  }
}
