package dev.tricolor.runtime.internal.world;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.Arena;
import dev.tricolor.runtime.internal.object.Header;
import dev.tricolor.support.internal.text.Sizes;

/** The settings that every heap has. Defaults shrink with the heap, down to a few words. */
public record HeapOptions(
    long initialBytes,
    boolean preTouch,
    int slotShift,
    boolean verify,
    int safepointTimeoutMs,
    long collectEvery,
    int maxThreads,
    long stackBytes,
    long bufferBytes,
    int maxTypes,
    int maxHandles,
    int copyRun,
    int minFreePercent) {

  public static final long MAX_HEAP_BYTES = 31L << 30;

  private static final Setting<Long> HEAP =
      Setting.bytes("heap", 128, MAX_HEAP_BYTES, "the size of the heap, without side tables");
  private static final Setting<Long> INITIAL =
      Setting.bytes(
          "initial-heap",
          0,
          MAX_HEAP_BYTES,
          "how much is touched at the start; with ergonomics, the first and least size of the"
              + " heap");
  private static final Setting<Boolean> PRE_TOUCH =
      Setting.flag("pre-touch", "off leaves the initial heap untouched until it is used");
  private static final Setting<Boolean> COMPRESSED =
      Setting.flag("compressed-refs", "reference slots of 4 bytes instead of 8");
  private static final Setting<Boolean> VERIFY =
      Setting.flag("verify", "check every access, and the whole heap in every pause");
  private static final Setting<Integer> SAFEPOINT_TIMEOUT =
      Setting.integer(
          "safepoint-timeout-ms",
          0,
          Integer.MAX_VALUE,
          "a thread that holds up a safepoint or a monitor for this long is a fault; 0 is never, and"
              + " verify makes the default 20000");
  private static final Setting<Long> COLLECT_EVERY =
      Setting.count(
          "collect-every",
          0,
          Long.MAX_VALUE,
          "collect after this many allocations of a thread, to expose unrooted references; 0 is"
              + " never");
  private static final Setting<Integer> MAX_THREADS =
      Setting.integer("max-threads", 1, 1024, "how many mutators may be attached at once");
  private static final Setting<Long> STACK =
      Setting.bytes("stack-size", 64, 1L << 30, "room for one mutator's frames and held monitors");
  private static final Setting<Long> BUFFER =
      Setting.bytes("tlab-size", 8, 1L << 26, "the largest thread-local allocation buffer");
  private static final Setting<Integer> MAX_TYPES =
      Setting.integer("max-types", 1, Header.MAX_TYPES - 8, "how many types may be defined");
  private static final Setting<Integer> MAX_HANDLES =
      Setting.integer(
          "max-handles",
          4,
          1 << 28,
          "the most weak handles, finalizable objects or queued references");
  private static final Setting<Integer> COPY_RUN =
      Setting.integer("copy-run", 1, 1 << 20, "slots that an array copy moves between two polls");
  private static final Setting<Integer> MIN_FREE =
      Setting.integer(
          "min-free-percent",
          0,
          50,
          "five full collections in a row that leave less than this free exhaust the heap");

  public static Range heapRange(Settings settings) {
    return Arena.heapRange(settings.get(HEAP, 256L << 20));
  }

  static HeapOptions read(Settings settings, long heapBytes, CollectorDesign design) {
    long initial = settings.get(INITIAL, 0L);
    if ((initial & -8L) > heapBytes) {
      throw new BadInputException(
          "initial-heap "
              + Sizes.format(initial)
              + " is larger than the heap of "
              + Sizes.format(heapBytes));
    }
    boolean compressed = settings.get(COMPRESSED, design.compressesReferences());
    if (compressed && !design.compressesReferences()) {
      throw new BadInputException(
          "collector " + design.name() + " needs 8-byte slots; turn compressed-refs off");
    }
    long buffer = scaled(heapBytes, 256, 32, 32 << 10);
    boolean verify = settings.get(VERIFY, false);
    return new HeapOptions(
        initial & -8L,
        settings.get(PRE_TOUCH, true),
        compressed ? 2 : 3,
        verify,
        settings.get(SAFEPOINT_TIMEOUT, verify ? 20_000 : 0),
        settings.get(COLLECT_EVERY, 0L),
        settings.get(MAX_THREADS, 64),
        settings.get(STACK, 1L << 20) & -8L,
        settings.get(
                BUFFER,
                design.hasLargeBuffers() ? scaled(heapBytes, 1024, buffer, 512 << 10) : buffer)
            & -8L,
        settings.get(MAX_TYPES, (int) scaled(heapBytes, 16, 32, 1 << 17)),
        settings.get(MAX_HANDLES, (int) scaled(heapBytes, 1, 64, 1 << 24)),
        settings.get(COPY_RUN, 1024),
        settings.get(MIN_FREE, 2));
  }

  /** A power of two near a fraction of the heap, within bounds. */
  public static long scaled(long heapBytes, long divisor, long min, long max) {
    return Math.max(min, Math.min(max, Long.highestOneBit(heapBytes / divisor)));
  }
}
