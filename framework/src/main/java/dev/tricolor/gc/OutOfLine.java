package dev.tricolor.gc;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls a slow path where C2 cannot see it. C2 inlines any call that has run a hundred times,
 * however rare it is, and a slow path inlined at every allocation uses up the budget that the fast
 * paths need.
 */
public final class OutOfLine {
  // Not final: a constant handle would be inlined through.
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static MethodHandle opaque = find();

  private OutOfLine() {}

  /** Its arguments are whatever the path needs; one that needs fewer ignores the rest. */
  @FunctionalInterface
  public interface SlowPath<T> {
    /** Does the slow work. */
    long run(T subject, long first, long second);
  }

  /** Runs the path with these arguments, and returns its result. */
  public static <T> long call(SlowPath<T> path, T subject, long first, long second) {
    try {
      return (long) opaque.invokeExact(path, (Object) subject, first, second);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(thrown);
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              SlowPath.class,
              "run",
              MethodType.methodType(long.class, Object.class, long.class, long.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("SlowPath.run is missing", e);
    }
  }
}
