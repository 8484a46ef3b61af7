package dev.tricolor.runtime.internal.memory;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;

/** Calls the C library through JNA. A call throws a {@link LinkageError} if JNA cannot load. */
final class Libc {
  private Libc() {}

  static boolean isLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  static int callInt(String function, Object... arguments) {
    return NativeLibrary.getProcess().getFunction(function).invokeInt(arguments);
  }

  static long callLong(String function, Object... arguments) {
    return NativeLibrary.getProcess().getFunction(function).invokeLong(arguments);
  }

  /** Why this thread's last call failed. */
  static String lastError() {
    Object[] errno = {Native.getLastError()};
    return NativeLibrary.getProcess().getFunction("strerror").invokeString(errno, false);
  }
}
