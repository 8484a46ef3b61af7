package dev.tricolor.guest.internal.link;

import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Locking;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.Arrays;
import java.util.Objects;

/**
 * What both engines do when a check fails or a fast path does not apply. Each is a safepoint, and
 * {@code top} is where the thread's frames end. Those that make an exception return what to throw.
 */
public final class RuntimeCalls {
  private RuntimeCalls() {}

  public static void poll(GuestThread thread, long top) {
    thread.top = top;
    thread.checkStack(0);
    thread.poll();
  }

  /** A poll in a loop, whose method may be a leaf that has gone past the stack's limit. */
  public static void pollInLoop(GuestThread thread, long top) {
    thread.top = top;
    thread.poll();
  }

  /**
   * As {@link Frames#waitAt}, for a rare call in a method that did not check its stack on entry.
   */
  public static long checkAndWaitAt(long fp, int safepoint, int frameBytes, GuestThread thread) {
    thread.top = Frames.waitAt(fp, safepoint, frameBytes);
    thread.checkStack(0);
    return thread.top;
  }

  public static void lock(GuestThread thread, long top, long object) {
    thread.top = top;
    Locking.lock(thread, object);
  }

  public static long allocate(GuestThread thread, long top, GuestClass type) {
    thread.top = top;
    return thread.allocate(type);
  }

  public static long allocateArray(GuestThread thread, long top, GuestClass type, int length) {
    thread.top = top;
    return thread.allocateArray(type, length);
  }

  /** An array of arrays. The thread's top is set already. */
  public static long allocateNested(GuestThread thread, GuestClass type, int[] lengths) {
    for (int length : lengths) {
      if (length < 0) {
        throw thread.raise("NegativeArraySizeException", Integer.toString(length));
      }
    }
    int mark = thread.mark();
    try {
      Local array = thread.keep(thread.allocateArray(type, lengths[0]));
      int[] rest = Arrays.copyOfRange(lengths, 1, lengths.length);
      for (int i = 0; rest.length > 0 && i < lengths[0]; i++) {
        long element = allocateNested(thread, Objects.requireNonNull(type.component), rest);
        thread.heap.store(thread, array.get(), Shape.ELEMENTS, i, element);
      }
      return array.get();
    } finally {
      thread.release(mark);
    }
  }

  public static Thrown nullPointer(GuestThread thread, long top) {
    thread.top = top;
    return thread.raise("NullPointerException", null);
  }

  public static Thrown outOfBounds(GuestThread thread, long top, long array, int index) {
    thread.top = top;
    return thread.raise(
        "ArrayIndexOutOfBoundsException",
        "Index " + index + " out of bounds for length " + thread.heap.length(array));
  }

  public static Thrown divisionByZero(GuestThread thread, long top) {
    thread.top = top;
    return thread.raise("ArithmeticException", "/ by zero");
  }

  public static Thrown badStore(GuestThread thread, long top, long value) {
    thread.top = top;
    return thread.raise("ArrayStoreException", thread.heap.classOf(value).binaryName());
  }

  public static Thrown notOwner(GuestThread thread, long top) {
    thread.top = top;
    return Locking.notOwner(thread);
  }

  public static Thrown badCast(GuestThread thread, long top, long object, GuestClass wanted) {
    thread.top = top;
    GuestClass actual = thread.heap.classOf(object);
    String from = home(thread, actual);
    String to = home(thread, wanted);
    String homes =
        from.equals(to)
            ? actual + " and " + wanted + " are in " + to
            : actual + " is in " + from + "; " + wanted + " is in " + to;
    return thread.raise(
        "ClassCastException",
        "class " + actual + " cannot be cast to class " + wanted + " (" + homes + ")");
  }

  /** What {@code Class.cast} would throw. */
  public static Thrown badConversion(GuestThread thread, long top, long object, GuestClass wanted) {
    thread.top = top;
    return thread.raise(
        "ClassCastException", "Cannot cast " + thread.heap.classOf(object) + " to " + wanted);
  }

  private static String home(GuestThread thread, GuestClass type) {
    GuestVm vm = thread.vm;
    long module = vm.field(ClassObjects.CLASS, "module").get(thread, ClassObjects.of(thread, type));
    long name = module == 0 ? 0 : vm.field("java/lang/Module", "name").get(thread, module);
    Anchor loader = type.namespace.loader;
    GuestField loaderName = vm.field("java/lang/ClassLoader", "nameAndId");
    return (name == 0 ? "unnamed module" : "module " + vm.strings.read(thread, name))
        + " of loader "
        + (loader == null
            ? "'bootstrap'"
            : vm.strings.read(thread, loaderName.get(thread, loader.get(thread))));
  }
}
