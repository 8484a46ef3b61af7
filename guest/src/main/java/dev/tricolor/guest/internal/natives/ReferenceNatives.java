package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestReferences;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.ThreadStatus;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.runtime.internal.root.GlobalRoots;

/**
 * References and finalizers. The heap's own reference processing decides their fate. The JDK's
 * handler thread and finalizer thread then take them from the heap's queues.
 */
@Natives("java/lang/ref/Reference")
public record ReferenceNatives(GuestVm vm, GuestReferences references) {
  private static final String PACKAGE = "java/lang/ref/";
  private static final String FINALIZER_THREAD = PACKAGE + "Finalizer$FinalizerThread";

  /** Its argument is live up to here. */
  @Native(value = "reachabilityFence(", mode = LEAF)
  public static void reachabilityFence(long object) {}

  @Native(value = PACKAGE + "SoftReference.get(", mode = LEAF)
  public static long getSoftly(GuestThread thread, long reference) {
    return thread.mutator.loadReferent(reference);
  }

  @Native(
      value = {"refersTo0", PACKAGE + "PhantomReference.refersTo0"},
      mode = LEAF)
  public boolean refersTo(GuestThread thread, long reference, long object) {
    return references.peek(thread, reference) == object;
  }

  @Native(
      value = {"clear0", PACKAGE + "PhantomReference.clear0"},
      mode = LEAF)
  public static void clear(GuestThread thread, long reference) {
    thread.mutator.clearReferent(reference);
  }

  @Native
  public boolean hasReferencePendingList() {
    return !vm.pendingReferences.seemsEmpty();
  }

  @Native
  public void waitForReferencePendingList(GuestThread thread) {
    thread.awaitSafely(this::hasReferencePendingList);
  }

  @Native
  public long getAndClearReferencePendingList(GuestThread thread) {
    GuestField link = vm.field(PACKAGE + "Reference", "discovered");
    Local head = thread.keep(0);
    for (long next; (next = thread.mutator.pollQueue(vm.pendingReferences)) != 0; thread.poll()) {
      link.set(thread, next, head.get());
      head.set(next);
    }
    return head.get();
  }

  @Native(FINALIZER_THREAD + ".run(")
  public void runFinalizers(GuestThread thread) {
    GlobalRoots globals = vm.machine.globals();
    GuestMethod finalize = vm.method("java/lang/Object", "finalize", "()V");
    Local object = thread.keep(0);
    while (true) {
      vm.threads.setStatus(thread, ThreadStatus.WAITING);
      thread.awaitSafely(globals::areFinalizersDue);
      vm.threads.setStatus(thread, ThreadStatus.RUNNABLE);
      for (object.set(thread.mutator.pollQueue(globals.toFinalize()));
          object.get() != 0;
          object.set(thread.mutator.pollQueue(globals.toFinalize()))) {
        try {
          thread.callVirtual(finalize, object);
        } catch (Thrown ignored) {
          thread.caught(); // The language says that it is dropped.
        }
        object.set(0);
        globals.finalizerEnded();
        vm.machine.threads().signal();
      }
    }
  }

  @Native(PACKAGE + "Finalizer.runFinalization(")
  public void awaitFinalizers(GuestThread thread) {
    if (!vm.isInstance(thread.current(), FINALIZER_THREAD)) {
      thread.awaitSafely(() -> !vm.machine.globals().areFinalizersDue());
    }
  }
}
