package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.Generations;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.trace.Scope;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The heap as old generation, eden and two survivor spaces, in that order. Everything here changes
 * only in pauses.
 *
 * <p>A full collection leaves every object old. If they do not fit, the boundary moves up and the
 * young generation shrinks until a later one makes room, so a heap is exhausted only when it is
 * full.
 */
public final class Layout implements Generations {
  private static final Setting<Long> YOUNG =
      Setting.bytes(
          "young-size",
          16,
          Arena.MAX_HEAP_BYTES,
          "eden and both survivor spaces; it overrides new-ratio");
  private static final Setting<Integer> NEW_RATIO =
      Setting.integer("new-ratio", 1, 1024, "the old generation's size over the young one's")
          .withSmallValues("1", "2");
  private static final Setting<Integer> SURVIVOR_RATIO =
      Setting.integer("survivor-ratio", 1, 1 << 20, "eden's size over one survivor space's")
          .withSmallValues("1", "2");

  private final Range heap;
  private final long usualBoundary;
  private final int survivorRatio;
  private final BumpSpace eden;
  private BumpSpace from;
  private BumpSpace to;
  private long boundary;

  private record OldScope(Layout layout) implements Scope {
    @Override
    public boolean contains(long object) {
      return !layout.isYoung(object);
    }
  }

  public Layout(Context context) {
    Settings settings = context.settings();
    this.heap = context.heap();
    this.usualBoundary = heap.end() - youngBytes(settings, heap, 2);
    this.boundary = usualBoundary;
    this.survivorRatio = settings.get(SURVIVOR_RATIO, 8);
    this.eden = new BumpSpace(context.arena(), "eden");
    this.from = new BumpSpace(context.arena(), "survivor 0");
    this.to = new BumpSpace(context.arena(), "survivor 1");
  }

  /** The size that the settings give a young generation. */
  public static long youngBytes(Settings settings, Range heap, int usualRatio) {
    long young =
        settings.get(YOUNG, (heap.bytes() / (settings.get(NEW_RATIO, usualRatio) + 1)) & -8L) & -8L;
    if (young >= heap.bytes()) {
      throw new BadInputException(
          "young-size %s leaves no old generation in a heap of %s"
              .formatted(Setting.sizeText(young), Setting.sizeText(heap.bytes())));
    }
    return young;
  }

  @Override
  public boolean isYoung(long address) {
    return address >= boundary;
  }

  /** What a marker of the old generation covers. */
  public Scope oldScope() {
    return new OldScope(this);
  }

  @Override
  public long oldStart() {
    return heap.start();
  }

  @Override
  public long oldEnd() {
    return boundary;
  }

  public BumpSpace eden() {
    return eden;
  }

  /** The survivor space that holds objects between collections. */
  public BumpSpace from() {
    return from;
  }

  public BumpSpace to() {
    return to;
  }

  /** The young generation's size when the old one has not grown into it. */
  public long usualYoungBytes() {
    return heap.end() - usualBoundary;
  }

  /** Eden's size if the old generation must reach this far. */
  public long edenBytesAbove(long oldTop) {
    long young = heap.end() - Math.max(usualBoundary, oldTop);
    return young - 2 * survivorBytes(young);
  }

  /** Lays out an empty young generation above an old one that must reach this far. */
  public void arrange(long oldTop) {
    boundary = Math.max(usualBoundary, oldTop);
    long survivor = survivorBytes(heap.end() - boundary);
    long edenEnd = heap.end() - 2 * survivor;
    eden.place(boundary, boundary, edenEnd);
    from.place(edenEnd, edenEnd, edenEnd + survivor);
    to.place(edenEnd + survivor, edenEnd + survivor, heap.end());
  }

  /**
   * With eden and the next survivor space empty: lays them out anew, in less than the whole young
   * generation if need be. The survivor spaces take turns at its two ends, with eden between them.
   */
  public void resize(long youngBytes, int ratio) {
    long first = from.usedBytes() == 0 ? heap.end() : from.start();
    from.place(first, first + from.usedBytes(), first + from.usedBytes());
    boolean below = from.start() - boundary >= heap.end() - from.end();
    long start = below ? boundary : from.end();
    long end = below ? from.start() : heap.end();
    long survivor = Math.min(youngBytes / (ratio + 2), (end - start) / 2) & -8L;
    long edenBytes = Math.min(youngBytes - 2 * survivor, end - start - survivor);
    long toStart = below ? start : end - survivor;
    long edenStart = below ? start + survivor : start;
    to.place(toStart, toStart, toStart + survivor);
    eden.place(edenStart, edenStart, edenStart + edenBytes);
  }

  public int survivorRatio() {
    return survivorRatio;
  }

  /** After a young collection: frees eden and the old survivors, and swaps the survivor spaces. */
  public void flip() {
    eden.clear();
    from.clear();
    BumpSpace emptied = from;
    from = to;
    to = emptied;
  }

  public long youngUsedBytes() {
    return eden.usedBytes() + from.usedBytes() + to.usedBytes();
  }

  public void forEachYoungObject(ObjectModel objects, LongConsumer visitor) {
    for (BumpSpace space : List.of(eden, from, to)) {
      objects.forEachObject(space.start(), space.top(), visitor);
    }
  }

  private long survivorBytes(long young) {
    return (young / (survivorRatio + 2)) & -8L;
  }
}
