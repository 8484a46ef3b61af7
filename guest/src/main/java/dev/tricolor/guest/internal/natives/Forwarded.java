package dev.tricolor.guest.internal.natives;

import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Marshalling;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A native method for files, sockets, zip or processes, which calls the host's identical one. It
 * does so in a safe region, on copies of its arguments.
 */
public final class Forwarded extends HostMethod {
  private static final Pattern OWNERS =
      Pattern.compile(
          "(java/(io|net|nio|util/zip|util/prefs)|sun/(nio|net)|jdk/(net|internal/(io|platform)))/.*"
              + "|java/lang/(Process.*|System)|java/util/TimeZone|com/sun/security/auth/module/.*"
              + "|jdk/internal/(misc/VM|util/SystemProps.Raw|vm/VMSupport|perf/Perf)"
              + "|(com/)?sun/management/(internal/)?(Base)?OperatingSystemImpl");

  /** Those of the management of the VM that are about the process. */
  private static final Set<String> OF_PROCESS =
      Set.of(
          "getVersion0", "getProcessId", "getStartupTime", "getUptime0", "getAvailableProcessors");

  private static final long OVERRIDE =
      UnsafeApi.objectFieldOffset(AccessibleObject.class, "override");

  private final Method target;

  /** Whether an array of bytes with two ints after it is a window: an offset and a length. */
  private final boolean hasWindows;

  private Forwarded(GuestMethod method) {
    super(method);
    target = twinOf(method);
    // The host's modules do not open these packages, and no flag should be needed to run a guest.
    UnsafeApi.putBoolean(target, OVERRIDE, true);
    hasWindows =
        method.owner.name.startsWith("java/io/") || method.owner.name.startsWith("java/util/zip/");
  }

  public static @Nullable Forwarded find(GuestMethod method) {
    boolean forwards =
        OWNERS.matcher(method.owner.name).matches()
            || (method.owner.name.equals("sun/management/VMManagementImpl")
                && OF_PROCESS.contains(method.name));
    return forwards ? new Forwarded(method) : null;
  }

  /** The same method of the JDK, in the host. */
  public static Method twinOf(GuestMethod method) {
    for (Method each : Shadows.hostClass(method.owner).getDeclaredMethods()) {
      if (each.getName().equals(method.name)
          && Type.getMethodDescriptor(each).equals(method.descriptor)) {
        return each;
      }
    }
    throw new LinkageError("the host lacks " + method);
  }

  @Override
  protected long run(GuestThread thread) {
    if (method.descriptor.equals("()V") && method.isStatic() && method.name.startsWith("init")) {
      return 0; // The host's class runs its own when it is initialised.
    }
    Shadows shadows = new Shadows(thread);
    long[] given = thread.arguments;
    int first = method.isStatic() ? 0 : 1;
    Object receiver = method.isStatic() ? null : shadows.toHost(given[0]);
    Class<?>[] types = target.getParameterTypes();
    @Nullable Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      long bits = given[first + i];
      if (isWindow(types, i) && fits(thread, bits, given[first + i + 1], given[first + i + 2])) {
        values[i] = shadows.window(bits, (int) given[first + i + 1], (int) given[first + i + 2]);
        given[first + i + 1] = 0;
      } else {
        values[i] =
            types[i].isPrimitive()
                ? Marshalling.toHost(thread, bits, types[i])
                : shadows.toHost(bits);
      }
    }
    Object outcome = thread.blocking.during(() -> invoke(receiver, values));
    shadows.copyBack();
    if (outcome instanceof InvocationTargetException failure) {
      throw shadows.raise(Objects.requireNonNull(failure.getCause()));
    }
    return target.getReturnType().isPrimitive()
        ? Marshalling.toGuest(thread, outcome)
        : shadows.toGuest(outcome);
  }

  private @Nullable Object invoke(@Nullable Object receiver, @Nullable Object[] values) {
    try {
      return target.invoke(receiver, values);
    } catch (InvocationTargetException e) {
      return e;
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot call " + method, e);
    }
  }

  private boolean isWindow(Class<?>[] types, int at) {
    return hasWindows
        && types[at] == byte[].class
        && at + 2 < types.length
        && types[at + 1] == int.class
        && types[at + 2] == int.class;
  }

  private static boolean fits(GuestThread thread, long array, long offset, long length) {
    return array != 0 && offset >= 0 && length >= 0 && offset + length <= thread.heap.length(array);
  }
}
