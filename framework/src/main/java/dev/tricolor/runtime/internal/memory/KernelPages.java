package dev.tricolor.runtime.internal.memory;

import com.sun.jna.Memory;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import java.util.Map;
import org.agrona.BitUtil;

/**
 * Has Linux record the written pages of a range. A userfaultfd protects them against writes, in the
 * mode in which the kernel lifts the protection itself at the first fault. So no handler runs, and
 * a page has been written exactly if it is unprotected. One ioctl lists such pages and protects
 * them again.
 */
final class KernelPages implements WriteTracking.Tracker {
  private static final Map<String, Long> SYS_USERFAULTFD = Map.of("amd64", 323L, "aarch64", 282L);

  // The names are those of Linux's headers.
  private static final int O_CLOEXEC = 0x80000;
  private static final int UFFD_USER_MODE_ONLY = 1;
  private static final long UFFD_API = 0xAA;
  private static final long UFFD_FEATURE_WP_UNPOPULATED = 1 << 13;
  private static final long UFFD_FEATURE_WP_ASYNC = 1 << 15;
  private static final long UFFDIO_API = 0xC018AA3FL;
  private static final long UFFDIO_REGISTER = 0xC020AA00L;
  private static final long UFFDIO_REGISTER_MODE_WP = 2;
  private static final long UFFDIO_UNREGISTER = 0x8010AA01L;
  private static final long PAGEMAP_SCAN = 0xC0606610L;
  private static final long PM_SCAN_WP_MATCHING = 1;
  private static final long PM_SCAN_CHECK_WPASYNC = 2;
  private static final long PAGE_IS_WRITTEN = 2;

  // The words of a pm_scan_arg that are used here, and how many it has.
  private static final int SIZE = 0;
  private static final int FLAGS = 1;
  private static final int START = 2;
  private static final int END = 3;
  private static final int WALK_END = 4;
  private static final int VEC = 5;
  private static final int VEC_LEN = 6;
  private static final int CATEGORY_MASK = 9;
  private static final int RETURN_MASK = 11;
  private static final int SCAN_WORDS = 12;

  /** A page_region is a start, an end and a word of categories. */
  private static final int RUN_BYTES = 24;

  private static final int RUNS_PER_SCAN = 256;
  private static final int CLOSED = -1;

  private final long base;
  private final long pageBytes = Libc.callInt("getpagesize");

  /** In the addresses of the process. */
  private final Range pages;

  private int faults = CLOSED;
  private int pagemap = CLOSED;

  private KernelPages(long base, Range range) {
    this.base = base;
    this.pages = pagesAround(range.start(), range.end());
  }

  /** For a range of the memory whose address 0 lies at this base. */
  static KernelPages open(long base, Range range) {
    Long syscall = SYS_USERFAULTFD.get(System.getProperty("os.arch"));
    if (!Libc.isLinux() || syscall == null) {
      throw refusal(
          "this is " + System.getProperty("os.name") + " on " + System.getProperty("os.arch"));
    }
    KernelPages tracker;
    try {
      tracker = new KernelPages(base, range);
    } catch (LinkageError noNativeCode) {
      throw refusal("JNA cannot call the C library: " + noNativeCode);
    }
    try {
      tracker.register(syscall);
      tracker.drain(range.start(), range.end(), (from, to) -> {});
      return tracker;
    } catch (IllegalStateException failure) {
      tracker.close();
      throw refusal(String.valueOf(failure.getMessage()));
    }
  }

  @Override
  public void drain(long from, long to, Range.Visitor visitor) {
    Range wanted = pagesAround(from, to);
    try (Memory runs = new Memory((long) RUN_BYTES * RUNS_PER_SCAN)) {
      long[] scan = new long[SCAN_WORDS];
      scan[SIZE] = Long.BYTES * SCAN_WORDS;
      scan[FLAGS] = PM_SCAN_WP_MATCHING | PM_SCAN_CHECK_WPASYNC;
      scan[END] = wanted.end();
      scan[VEC] = Memory.nativeValue(runs);
      scan[VEC_LEN] = RUNS_PER_SCAN;
      scan[CATEGORY_MASK] = PAGE_IS_WRITTEN;
      scan[RETURN_MASK] = PAGE_IS_WRITTEN;
      // The kernel stops early when it has filled the vector.
      for (scan[START] = wanted.start(); scan[START] < wanted.end(); scan[START] = scan[WALK_END]) {
        long count = require("PAGEMAP_SCAN", ioctl(pagemap, PAGEMAP_SCAN, scan));
        for (long run = 0; run < count * RUN_BYTES; run += RUN_BYTES) {
          visitor.visit(runs.getLong(run) - base, runs.getLong(run + Long.BYTES) - base);
        }
      }
    }
  }

  /** Before the memory is freed. */
  void close() {
    if (faults != CLOSED) {
      // Closing alone leaves the pages registered while a child that is starting has the file too.
      ioctl(faults, UFFDIO_UNREGISTER, pages.start(), pages.bytes());
      Libc.callInt("close", faults);
    }
    if (pagemap != CLOSED) {
      Libc.callInt("close", pagemap);
    }
    faults = CLOSED;
    pagemap = CLOSED;
  }

  private void register(long syscall) {
    // A userfaultfd that leaves the kernel's own faults alone needs no privilege.
    long flags = O_CLOEXEC | UFFD_USER_MODE_ONLY;
    faults = require("userfaultfd", Libc.callInt("syscall", syscall, flags));
    require(
        "asking userfaultfd for WP_ASYNC",
        ioctl(
            faults, UFFDIO_API, UFFD_API, UFFD_FEATURE_WP_ASYNC | UFFD_FEATURE_WP_UNPOPULATED, 0));
    require(
        "registering the heap with userfaultfd",
        ioctl(faults, UFFDIO_REGISTER, pages.start(), pages.bytes(), UFFDIO_REGISTER_MODE_WP, 0));
    pagemap =
        require(
            "opening /proc/self/pagemap", Libc.callInt("open", "/proc/self/pagemap", O_CLOEXEC));
  }

  private Range pagesAround(long from, long to) {
    return new Range((base + from) & -pageBytes, BitUtil.align(base + to, pageBytes));
  }

  /** The words are a structure, which the kernel may also write to. */
  private static int ioctl(int file, long request, long... words) {
    return Libc.callInt("ioctl", file, request, words);
  }

  private static int require(String call, int result) {
    if (result < 0) {
      throw new IllegalStateException(call + " failed: " + Libc.lastError());
    }
    return result;
  }

  private static BadInputException refusal(String cause) {
    return new BadInputException(
        "the kernel cannot record written pages ("
            + cause
            + "); that needs Linux 6.7 or later on x86-64 or AArch64, with userfaultfd allowed");
  }
}
