package dev.tricolor.runtime.internal.memory;

import com.sun.jna.Function;

/**
 * Maps memory that starts below 2 GB, on Linux. x86 folds such a base into an instruction's 32-bit
 * displacement, where any other costs two instructions at every access. HotSpot places its own heap
 * low for the same reason. No call of JDK 17 lets one choose an address.
 */
final class LowPages {
  /** Above an executable that is not position-independent, and the start of its data. */
  private static final long FIRST = 256 << 20;

  private static final long STEP = 256 << 20;
  static final long END = 2L << 30;

  private static final int READ_WRITE = 0x3;
  private static final int PRIVATE_ANONYMOUS = 0x22;
  private static final long FAILED = -1;

  private LowPages() {}

  /** The start of new pages, or 0 if none can be had so low. */
  static long map(long bytes) {
    if (!Libc.isLinux() || !mayCallNativeCode()) {
      return 0;
    }
    try {
      for (long hint = FIRST; hint < END; hint += STEP) {
        long start = Libc.callLong("mmap", hint, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0L);
        if (start == hint) {
          return start;
        } else if (start != FAILED) {
          unmap(start, bytes);
        }
      }
      return 0;
    } catch (LinkageError noNativeCode) {
      return 0;
    }
  }

  static void unmap(long start, long bytes) {
    Libc.callInt("munmap", start, bytes);
  }

  /** A JDK that has this method warns of native calls, unless it was told to allow them. */
  private static boolean mayCallNativeCode() {
    try {
      return (boolean)
          Module.class.getMethod("isNativeAccessEnabled").invoke(Function.class.getModule());
    } catch (NoSuchMethodException olderJdk) {
      return true;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot ask about native access", e);
    }
  }
}
