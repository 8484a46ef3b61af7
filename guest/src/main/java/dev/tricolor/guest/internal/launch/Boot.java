package dev.tricolor.guest.internal.launch;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.guest.internal.link.HandleLinking;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Shortage;
import dev.tricolor.guest.internal.vm.Throwables;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.guest.internal.vm.Unsupported;
import java.nio.ByteOrder;
import java.util.Map;
import org.agrona.UnsafeApi;

/** Starts the JDK in a guest, by the steps that HotSpot takes. */
final class Boot {
  private static final String SYSTEM = "java/lang/System";
  private static final String GROUP = "java/lang/ThreadGroup";

  private Boot() {}

  /** The thread becomes the guest's main one. */
  static void run(GuestThread thread) {
    GuestVm vm = thread.vm;
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw Unsupported.feature("a big-endian processor");
    }
    try {
      Initialization.replace(
          thread,
          vm.bootClass("jdk/internal/misc/UnsafeConstants"),
          Map.of(
              "ADDRESS_SIZE0",
              Long.BYTES,
              "PAGE_SIZE",
              UnsafeApi.pageSize(),
              "UNALIGNED_ACCESS",
              true));
      initialize(thread, "java/lang/String", SYSTEM, ClassObjects.CLASS);
      GuestClass groups = vm.bootClass(GROUP);
      Local system = thread.keep(thread.construct(groups, "()V"));
      long main = thread.construct(groups, "(L" + GROUP + ";Ljava/lang/String;)V", system, "main");
      vm.threads.mainGroup = Anchor.of(thread, main);
      vm.threads.introduce(thread, "main");
      initialize(thread, "java/lang/Module", "java/lang/reflect/Method", "java/lang/ref/Finalizer");
      thread.call(vm.method(SYSTEM, "initPhase1", "()"));
      initialize(thread, "java/lang/StackOverflowError");
      GuestClass exhausted = vm.bootClass("java/lang/OutOfMemoryError");
      Initialization.ensure(thread, exhausted);
      Local spare = thread.keep(thread.allocate(exhausted));
      vm.field(Throwables.THROWABLE, "detailMessage").set(spare, Shortage.HEAP_MESSAGE);
      initialize(
          thread,
          "java/lang/invoke/MethodHandle",
          HandleLinking.MEMBER_NAME,
          HandleLinking.NATIVES);
      if (thread.call(vm.method(SYSTEM, "initPhase2", "(ZZ)"), true, false) != 0) {
        throw new BadInputException("the modules of the program cannot be resolved");
      }
      thread.call(vm.method(SYSTEM, "initPhase3", "()"));
      // Until here, a heap that is too small ends the run.
      vm.spareOutOfMemoryError = Anchor.of(thread, spare.get());
    } catch (Thrown thrown) {
      throw new BadInputException(
          "the JDK did not start: " + Throwables.story(thread, thread.caught()));
    }
  }

  private static void initialize(GuestThread thread, String... classes) {
    for (String name : classes) {
      Initialization.ensure(thread, thread.vm.bootClass(name));
    }
  }
}
