package dev.tricolor.guest.internal.host;

import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.support.internal.process.Supervisor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A guest's method that a {@link Native} one implements. */
public final class BoundMethod extends HostMethod {
  private static final int CALLS_BEFORE_STUB = 200;

  public final Object receiver;
  public final Method target;
  public final Native.Mode mode;

  /** How many of the target's parameters come before the guest's arguments. */
  public final int leading;

  private final Class<?>[] parameters;
  private final Consumer<GuestMethod> whenHot;
  private int calls;

  BoundMethod(
      GuestMethod method,
      Object receiver,
      Method target,
      Native.Mode mode,
      Consumer<GuestMethod> whenHot) {
    super(method);
    this.receiver = receiver;
    this.target = target;
    this.whenHot = whenHot;
    target.trySetAccessible(); // Or else each call would look at the stack for its caller.
    this.mode = mode;
    parameters = target.getParameterTypes();
    boolean takesThread = parameters.length > 0 && parameters[0] == GuestThread.class;
    leading = mode == Native.Mode.DIRECT ? 2 : takesThread ? 1 : 0;
  }

  @Override
  protected long run(GuestThread thread) {
    if (mode != Native.Mode.MARSHALLED && ++calls % CALLS_BEFORE_STUB == 0) {
      whenHot.accept(method);
    }
    @Nullable Object[] values = new Object[parameters.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          i >= leading
              ? Marshalling.toHost(thread, thread.arguments[i - leading], parameters[i])
              : i == 0 ? thread : (Object) thread.top;
      if (values[i] == null
          && !target.getAnnotatedParameterTypes()[i].isAnnotationPresent(Nullable.class)) {
        throw thread.raise("NullPointerException", null);
      }
    }
    try {
      return Marshalling.toGuest(thread, target.invoke(receiver, values));
    } catch (InvocationTargetException e) {
      throw Supervisor.unchecked(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError(target + " is not public", e);
    }
  }
}
