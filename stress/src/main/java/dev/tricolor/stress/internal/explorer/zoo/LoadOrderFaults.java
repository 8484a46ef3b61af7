package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/** {@link Grafts} that let a load pass an earlier access, which only ARM does. */
final class LoadOrderFaults {
  private static final String RELOCATING = "dev.tricolor.collectors.internal.relocating.";

  private LoadOrderFaults() {}

  /** The family of JDK-8012144: a thief may read the task before the index that vouches for it. */
  @Grafts.Onto("dev.tricolor.gc.internal.deque.StealingDeque")
  abstract static class UnorderedSteal {
    abstract Memory memory();

    abstract long top();

    abstract long bottom();

    abstract long entry(long index);

    long steal() {
      long oldest = memory().loadLong(top());
      if (oldest >= memory().loadLong(bottom())) {
        return 0;
      }
      long task = memory().loadLong(entry(oldest));
      return memory().compareAndSetLong(top(), oldest, oldest + 1) ? task : 0;
    }
  }

  /** An atomic that only releases is a full fence on x86. On ARM the scan's loads may pass it. */
  @Grafts.Onto("dev.tricolor.collectors.internal.generations.cms.CardPrecleaner")
  abstract static class ReleasingPreclean {
    abstract Memory memory();

    abstract LongConsumer scanner();

    void preclean(long card) {
      long word = card & -Long.BYTES;
      int shift = Byte.SIZE * (int) (card - word);
      long seen;
      long cleaned;
      do {
        seen = memory().loadLong(word);
        cleaned = (seen & ~(0xFFL << shift)) | (CardTable.PRECLEANED & 0xFFL) << shift;
      } while (!memory().compareAndSetLongRelease(word, seen, cleaned));
      scanner().accept(card);
    }
  }

  /** The same between marking an object and reading its slots. */
  @Grafts.Onto("dev.tricolor.gc.trace.MarkBits")
  abstract static class ReleasingMark {
    abstract Memory memory();

    abstract Bitmap bits();

    abstract int regionShift();

    abstract void markRest(long object, long end, boolean alone);

    abstract boolean originalMark(long object, long bytes, boolean alone);

    boolean mark(long object, long bytes, boolean alone) {
      if (alone) {
        return originalMark(object, bytes, alone);
      }
      long word = bits().wordFor(object);
      long end = object + bytes;
      long mask = Bitmap.mask(object >>> 3, end >>> 3);
      long seen;
      do {
        seen = memory().loadLong(word);
        if ((seen & bits().bitFor(object)) != 0) {
          return false;
        }
      } while (!memory().compareAndSetLongRelease(word, seen, seen | mask));
      if ((object ^ (end - 1)) >>> Math.min(9, regionShift()) != 0) {
        markRest(object, end, alone);
      }
      return true;
    }
  }

  /** No fault: every load from the copy depends on this one for its address. */
  @Grafts.Onto(RELOCATING + "shenandoah.HeaderForwarding")
  abstract static class PlainHeaderForwardee {
    abstract Memory memory();

    long forwardee(long object) {
      long header = memory().loadLong(object);
      if (Header.isForwarded(header)) {
        return Header.forwardee(header);
      }
      return (header & Header.RETAINED) == 0 ? 0 : object;
    }
  }

  /** No fault, for the same reason. */
  @Grafts.Onto(RELOCATING + "zgc.ForwardingTables")
  abstract static class PlainTableForwardee {
    abstract Memory memory();

    abstract long entryOf(long object);

    long forwardee(long object) {
      return ObjectModel.expand(memory().loadInt(entryOf(object)));
    }
  }
}
