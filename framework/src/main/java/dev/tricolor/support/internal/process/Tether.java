package dev.tricolor.support.internal.process;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Optional;

/** The main class of a child JVM. It ends that JVM if its parent is killed. */
public final class Tether extends Thread {
  private static final long PERIOD_MS = 1000;

  private final long parent;

  private Tether(long parent) {
    super("tricolor-tether");
    this.parent = parent;
    setDaemon(true);
  }

  /** Takes the parent's process number, the real main class, and its arguments. */
  public static void main(String[] arguments) throws Throwable {
    new Tether(Long.parseLong(arguments[0])).start();
    MethodHandles.publicLookup()
        .findStatic(
            Class.forName(arguments[1]), "main", MethodType.methodType(void.class, String[].class))
        .invokeExact(Arrays.copyOfRange(arguments, 2, arguments.length));
  }

  /** It looks once before it sleeps, so that its classes load before anything is timed. */
  @Override
  public void run() {
    while (hasParent()) {
      Child.sleep(PERIOD_MS);
    }
    System.err.println("the process that started this JVM is gone, or cannot be seen");
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(1);
  }

  /** An ancestor, because {@code java} may be a script that starts the JVM. */
  private boolean hasParent() {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != parent) {
      ancestor = ancestor.get().parent();
    }
    return ancestor.isPresent();
  }
}
