package dev.tricolor.guest.internal.vm;

/** What host code does with the exceptions of a guest. */
public final class Throwables {
  public static final String THROWABLE = "java/lang/Throwable";

  private static final int CALLS_SHOWN = 12;

  private Throwables() {}

  /** Gives a cause, unless that is null, to the exception that is about to be thrown. */
  public static Thrown caused(GuestThread thread, Thrown thrown, Local cause) {
    if (cause.get() != 0) {
      long exception = thread.caught();
      thread.vm.field(THROWABLE, "cause").set(thread, exception, cause.get());
      return thread.throwing(exception);
    }
    return thrown;
  }

  /** After catching {@link Thrown}: throws the exception on unless it is of this class. */
  public static void swallow(GuestThread thread, String className) {
    long exception = thread.caught();
    if (!thread.vm.isInstance(exception, className)) {
      throw thread.throwing(exception);
    }
  }

  /** With its causes, and the calls that it was thrown in. It runs no guest code. */
  public static String story(GuestThread thread, long exception) {
    GuestVm vm = thread.vm;
    StringBuilder story = new StringBuilder(describe(thread, exception));
    long backtrace = vm.field(THROWABLE, "backtrace").get(thread, exception);
    int[] calls = backtrace == 0 ? new int[0] : (int[]) ArrayTransfer.toHost(vm.heap, backtrace);
    for (int i = 0; i + 1 < calls.length && i < 2 * CALLS_SHOWN; i += 2) {
      GuestMethod method = vm.methods.get(calls[i]);
      story.append("\n  at ").append(method.owner).append('.').append(method.name);
    }
    long cause = vm.field(THROWABLE, "cause").get(thread, exception);
    return story + (cause == 0 || cause == exception ? "" : "\nCaused by: " + story(thread, cause));
  }

  /** The class and the message. It runs no guest code. */
  public static String describe(GuestThread thread, long exception) {
    long message = thread.vm.field(THROWABLE, "detailMessage").get(thread, exception);
    return thread.heap.classOf(exception)
        + (message == 0 ? "" : ": " + thread.vm.strings.read(thread, message));
  }
}
