package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Slice;
import java.lang.invoke.MethodHandles;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The decrementing loop. It is a {@link Template}.
 *
 * <p>During a trace, each reference that leaves a slot is shaded here, whether a store erased it or
 * its holder died. So the trace loses nothing of its snapshot, although grey and white objects are
 * freed under it.
 */
final class DecrementLoop implements Decrements {
  private static final @Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Wiring.class);

  /** So much of a large object is read before the slice may end. */
  private static final long CHUNK_BYTES = 2048;

  private final Wiring wiring;

  // These pass from one slice's runner to the next.
  private final LongArrayList dying = new LongArrayList();
  private boolean tracing;
  private long freedBytes;

  /** The object whose slots are being given up, or 0, and the next of them. */
  private long current;

  private long slot;

  DecrementLoop(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public void begin(boolean tracing) {
    this.tracing = tracing;
    freedBytes = 0;
  }

  @Override
  public long freedBytes() {
    return freedBytes;
  }

  @Override
  public boolean run(Slice slice) {
    Batch batch = wiring().batch();
    for (long work = 0; !slice.isOver(work); work += Header.BYTES) {
      if (current != 0 || !dying.isEmpty()) {
        work += giveUpSlots();
      } else if (!batch.overwritten().isEmpty()) {
        decrement(batch.overwritten().popLong(), tracing);
      } else if (!batch.unrooted().isEmpty()) {
        // The strong roots of the snapshot were shaded as it was taken.
        decrement(batch.unrooted().popLong(), false);
      } else {
        return true;
      }
    }
    return false;
  }

  /** Does a chunk of a dead object, frees it after the last, and returns the bytes that it read. */
  private long giveUpSlots() {
    ObjectModel objects = wiring().tables().objects();
    boolean isNext = current == 0;
    long object = isNext ? dying.popLong() : current;
    long shape = objects.shapeOf(object);
    long from = isNext ? objects.startOf(object, shape) : slot;
    long end = objects.endOf(object, shape);
    long to = Math.min(end, from + CHUNK_BYTES);
    for (long at = from; at < to; at += objects.width()) {
      long target = objects.load(at);
      if (target != 0) {
        giveUp(target);
      }
    }
    slot = to;
    current = to < end ? object : 0;
    if (current == 0) {
      free(object, objects.sizeOf(object, shape));
    }
    return to - from;
  }

  /** For a slot of a dead object. The marker may not have read it yet, and now never will. */
  private void giveUp(long target) {
    decrement(target, tracing);
  }

  private void decrement(long object, boolean shades) {
    TwoBitCounts counts = wiring().tables().counts();
    int count = counts.of(object);
    if (count == 0) {
      throw new HeapFault(
          String.format("%#x lost a reference that was never counted, or lost one twice", object));
    } else if (count == 1 && !mayBeDiscovered(object)) {
      counts.add(object, -1);
      dying.addLong(object);
      return;
    } else if (count != TwoBitCounts.STUCK) {
      counts.add(object, count == 1 ? TwoBitCounts.STUCK - 1 : -1);
    }
    if (shades) {
      wiring().marker().shade(object);
    }
  }

  /** The marker's list of reference objects runs through them, so these are left to a trace. */
  private boolean mayBeDiscovered(long object) {
    ObjectModel objects = wiring().tables().objects();
    return tracing && objects.isReference(objects.shapeOf(object));
  }

  private void free(long object, long bytes) {
    MatureTables tables = wiring().tables();
    Bitmap mature = tables.mature().bits();
    // Nobody else writes these bits meanwhile, so the atomics of Bitmap.clear are not needed.
    for (long at = object; at < object + bytes; at = mature.nextWord(at)) {
      long word = mature.wordFor(at);
      long mask = Bitmap.mask(at >>> 3, (object + bytes) >>> 3);
      mature.memory().storeLong(word, mature.memory().loadLong(word) & ~mask);
    }
    if (tracing && tables.remembered().nextSet(object, object + bytes) < object + bytes) {
      tables.remembered().clear(object, object + bytes);
    }
    tables.unswept().setShared(object);
    freedBytes += bytes;
  }
}
