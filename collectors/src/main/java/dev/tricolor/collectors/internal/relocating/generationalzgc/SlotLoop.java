package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.memory.Memory;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The loops over old slots. It is a {@link Template}. */
final class SlotLoop implements SlotScanner {
  private static final @Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Wiring.class);

  private final Wiring wiring;

  SlotLoop(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public long takeRemembered(long from, long to, Tracer marker) {
    Memory memory = wiring().remembered().memory();
    Bitmap previous = wiring().remembered().previous();
    Bitmap current = wiring().remembered().current();
    long base = previous.base();
    long slots = 0;
    for (long at = from; at < to; at = (at | 511) + 1) {
      long word = base + (at >>> 9 << 3);
      long all = memory.loadLong(word);
      long bits = all == 0 ? 0 : all & Bitmap.mask(at >>> 3, to >>> 3);
      if (bits != 0) {
        memory.storeLong(word, all & ~bits);
        slots += Long.bitCount(bits);
        long again = shadeYoung(at & -512, bits, marker);
        if (again != 0) {
          memory.getAndOrLong(current.wordFor(at), again);
        }
      }
    }
    return slots;
  }

  /** Returns the bits of the slots that point to young objects. */
  private long shadeYoung(long first, long bits, Tracer marker) {
    long young = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      long target = wiring().healer().heal(first + 8L * Long.numberOfTrailingZeros(left));
      if (wiring().young().holds(target)) {
        young |= Long.lowestOneBit(left);
        marker.applyAsLong(target);
      }
    }
    return young;
  }

  @Override
  public void rememberPromoted(long from, long to, boolean relocated) {
    ObjectModel objects = wiring().healer().objects();
    Bitmap live = wiring().marks().bits();
    for (long object = live.nextSet(from, to); object < to; ) {
      long place = relocated ? wiring().healer().young().forwardee(object) : object;
      long shape = objects.shapeOf(place);
      // An object that found no room for its copy is still young.
      if (!relocated || place != object) {
        long end = objects.endOf(place, shape);
        for (long slot = objects.startOf(place, shape); slot < end; slot += Long.BYTES) {
          rememberIfYoung(slot);
        }
      }
      object = live.nextSet(object + objects.sizeOf(place, shape), to);
    }
  }

  /** A target whose place is undecided may stay young. */
  private void rememberIfYoung(long slot) {
    if (wiring().healer().objects().loadColoured(slot) != 0) {
      long target = wiring().healer().heal(slot);
      if (target == 0 || wiring().young().holds(target)) {
        wiring().remembered().remember(slot);
      }
    }
  }
}
