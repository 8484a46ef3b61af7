package dev.tricolor.runtime.internal.world;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Set;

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
    int minFreePercent,
    boolean elidesBarriers) {

  private static final Setting<Long> HEAP =
      Setting.bytes("heap", 128, Arena.MAX_HEAP_BYTES, "the size of the heap, without side tables");
  private static final Setting<Long> INITIAL =
      Setting.bytes(
              "initial-heap",
              0,
              Arena.MAX_HEAP_BYTES,
              "how much is touched at the start; with ergonomics, the first and least size of the"
                  + " heap")
          .withSmallValues("0", "0", "512");
  private static final Setting<Boolean> PRE_TOUCH =
      Setting.flag("pre-touch", "off leaves the initial heap untouched until it is used")
          .with(Setting.Hint.NEVER_VARIED);
  private static final Setting<Boolean> COMPRESSED =
      Setting.flag("compressed-refs", "reference slots of 4 bytes instead of 8")
          .withSmallValues("on", "off")
          .with(Setting.Hint.SEEN_BY_BARRIERS);
  private static final Setting<Boolean> VERIFY =
      Setting.flag("verify", "check every access, and the whole heap in every pause")
          .with(Setting.Hint.NEVER_VARIED);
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
      Setting.bytes("tlab-size", 8, 1L << 26, "the largest thread-local allocation buffer")
          .withSmallValues("8", "16", "32", "64", "128", "256");
  private static final Setting<Integer> MAX_TYPES =
      Setting.integer("max-types", 1, HeaderFields.MAX_TYPES - 8, "how many types may be defined");
  private static final Setting<Integer> MAX_HANDLES =
      Setting.integer(
          "max-handles",
          4,
          1 << 28,
          "the most weak handles, finalizable objects or queued references");
  private static final Setting<Integer> COPY_RUN =
      Setting.integer("copy-run", 1, 1 << 20, "slots that an array copy moves between two polls")
          .withSmallValues("1", "2", "3", "1024", "1024");
  private static final Setting<Integer> MIN_FREE =
      Setting.integer(
          "min-free-percent",
          0,
          50,
          "five full collections in a row that leave less than this free exhaust the heap");

  private static final Setting<Boolean> ELIDE =
      Setting.flag("elide-barriers", "off runs the barriers on stores that initialise a new object")
          .with(Setting.Hint.NEVER_VARIED);

  public static Range heapRange(Settings settings) {
    return ArenaLayout.heapRange(settings.get(HEAP, 256L << 20));
  }

  static HeapOptions read(Settings settings, long heapBytes, String collector, Set<Trait> traits) {
    long initial = settings.get(INITIAL, 0L);
    if ((initial & -8L) > heapBytes) {
      throw new BadInputException(
          "initial-heap %s is larger than the heap of %s"
              .formatted(Sizes.format(initial), Sizes.format(heapBytes)));
    }
    boolean coloured = traits.contains(Trait.COLOURED_SLOTS);
    boolean compressed = settings.get(COMPRESSED, !coloured);
    if (compressed && coloured) {
      throw new BadInputException(
          "collector " + collector + " needs 8-byte slots; turn compressed-refs off");
    }
    long buffer = Arena.scaled(heapBytes, 256, 32, 32 << 10);
    if (traits.contains(Trait.LARGE_BUFFERS)) {
      buffer = Arena.scaled(heapBytes, 1024, buffer, 512 << 10);
    }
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
        settings.get(BUFFER, buffer) & -8L,
        settings.get(MAX_TYPES, (int) Arena.scaled(heapBytes, 16, 32, 1 << 17)),
        settings.get(MAX_HANDLES, (int) Arena.scaled(heapBytes, 1, 64, 1 << 24)),
        settings.get(COPY_RUN, 1024),
        settings.get(MIN_FREE, 2),
        settings.get(ELIDE, true));
  }
}
