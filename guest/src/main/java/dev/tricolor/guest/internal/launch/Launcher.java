package dev.tricolor.guest.internal.launch;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestThreads;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Does what the {@code java} command does, with the help of the JDK's own {@code LauncherHelper}.
 */
@Natives(Launcher.HELPER)
public final class Launcher {
  static final String HELPER = "sun/launcher/LauncherHelper";

  private static final int STANDARD_ERROR = 2;
  private static final String ARGUMENTS = "([Ljava/lang/String;)V";

  private final GuestVm vm;
  private final MainProgram program;

  Launcher(GuestVm vm, MainProgram program) {
    this.vm = vm;
    this.program = program;
  }

  void runMain(GuestThread thread) {
    Boot.run(thread);
    if (program.printsToError()) {
      GuestClass descriptors = vm.bootClass("java/io/FileDescriptor");
      descriptors
          .field("fd")
          .set(thread, descriptors.field("out").getStatic(thread), STANDARD_ERROR);
    }
    boolean completed = vm.threads.runToEnd(thread, () -> callMain(thread));
    boolean canShutDown = GuestThreads.attempt(() -> vm.threads.introduce(thread, "DestroyJavaVM"));
    thread.blocking.run(vm.threads::awaitNonDaemons);
    if (canShutDown) {
      vm.threads.runToEnd(
          thread, () -> thread.call(vm.method("java/lang/Shutdown", "shutdown", "()V")));
    }
    vm.exit(completed ? 0 : 1);
  }

  private void callMain(GuestThread thread) {
    GuestClass helper = vm.bootClass(HELPER);
    long mirror =
        thread.call(
            helper.method("checkAndLoadMain", "("), true, program.start().mode, program.target());
    GuestClass mainClass = ClassObjects.classOf(thread, mirror);
    // A later JDK also takes a main method that has a receiver, or no arguments.
    GuestField bare = helper.findField("noArgMain");
    boolean takesArguments = bare == null || bare.getStatic(thread) == 0;
    GuestMethod main =
        Objects.requireNonNull(
            Dispatch.resolveMethod(mainClass, "main", takesArguments ? ARGUMENTS : "()V"));
    Object[] arguments =
        takesArguments ? new Object[] {program.arguments().toArray(new String[0])} : new Object[0];
    Initialization.ensure(thread, mainClass);
    if (main.isStatic()) {
      thread.call(main, arguments);
    } else {
      thread.callVirtual(main, thread.keep(thread.construct(mainClass, "()V")), arguments);
    }
  }

  /** The program cannot start, so the exit status is not its own. */
  @Native("abort(Ljava/lang/Throwable;")
  public void abort(
      GuestThread thread, long cause, @Nullable String key, @Nullable Local arguments) {
    long text = thread.call(vm.method(HELPER, "getLocalizedMessage", "("), key, arguments);
    throw new BadInputException(vm.strings.read(thread, text).replaceFirst("^Error: ", ""));
  }
}
