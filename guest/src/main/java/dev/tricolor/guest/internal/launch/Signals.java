package dev.tricolor.guest.internal.launch;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestVm;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes the process's signals to a guest that handles them. That is how an interrupt from the
 * terminal runs its shutdown hooks.
 *
 * @param isForwarded false for a guest that is only a part of the process
 */
@Natives("jdk/internal/misc/Signal")
public record Signals(GuestVm vm, boolean isForwarded) {
  private static final String SIGNAL = "jdk.internal.misc.Signal";

  // How the JDK writes a handler as a number. Any other is one of its own.
  private static final long DEFAULT = 0;
  private static final long IGNORE = 1;

  private static final Map<Integer, Object> BY_NUMBER = new ConcurrentHashMap<>();

  @Native
  public int findSignal0(String name) throws ReflectiveOperationException {
    try {
      Object signal = Class.forName(SIGNAL).getConstructor(String.class).newInstance(name);
      int number = (Integer) signal.getClass().getMethod("getNumber").invoke(signal);
      BY_NUMBER.put(number, signal);
      return number;
    } catch (InvocationTargetException unknown) {
      return -1;
    }
  }

  /** Returns the handler that there was, or -1 if the signal is the host's own. */
  @Native
  public long handle0(int number, long handler) throws ReflectiveOperationException {
    if (!isForwarded) {
      return DEFAULT;
    }
    Class<?> handlers = Class.forName(SIGNAL + "$Handler");
    Object hosts =
        handler == DEFAULT || handler == IGNORE
            ? handlers.getField(handler == DEFAULT ? "SIG_DFL" : "SIG_IGN").get(null)
            : Proxy.newProxyInstance(
                Signals.class.getClassLoader(),
                new Class<?>[] {handlers},
                (proxy, method, signal) -> dispatch(number));
    try {
      Class<?> signals = Class.forName(SIGNAL);
      signals.getMethod("handle", signals, handlers).invoke(null, BY_NUMBER.get(number), hosts);
      return DEFAULT;
    } catch (InvocationTargetException reserved) {
      return -1;
    }
  }

  @Native
  public void raise0(int number) {
    dispatch(number);
  }

  /** It returns null, as a handler's proxy must. The signal is lost if no thread can start. */
  private @Nullable Object dispatch(int number) {
    GuestMethod dispatch = vm.method(SIGNAL.replace('.', '/'), "dispatch", "(I)V");
    var unused =
        vm.threads.spawn(
            "Signal Dispatcher",
            0,
            thread -> {
              vm.threads.introduce(thread, "Signal Dispatcher");
              vm.threads.runToEnd(thread, () -> thread.call(dispatch, number));
            });
    return null;
  }
}
