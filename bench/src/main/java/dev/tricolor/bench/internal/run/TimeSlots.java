package dev.tricolor.bench.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A fixed number of equal slots of time, which double in length whenever the run outgrows them. */
final class TimeSlots<T extends TimeSlots.Joinable<T>> {
  static final int SLOTS = 512;

  private final List<@Nullable T> slots = new ArrayList<>(Collections.nCopies(SLOTS, null));
  private int shift;

  /** The slots from this one on are empty. */
  private int used;

  /** What two values in one slot become, in whichever order they came. */
  interface Joinable<T> {
    T join(T other);
  }

  /** The time is not negative. */
  void add(long time, T value) {
    int doublings = Long.SIZE - Long.numberOfLeadingZeros((time >> shift) / SLOTS);
    if (doublings > 0) {
      // This runs inside the timed part, so it makes one pass, over the slots that are in use.
      int end = used;
      used = 0;
      for (int i = 0; i < end; i++) {
        T moved = slots.set(i, null);
        if (moved != null) {
          put((int) ((long) i >> doublings), moved);
        }
      }
      shift += doublings;
    }
    put((int) (time >> shift), value);
  }

  /** In the order of time. */
  List<T> values() {
    return slots.stream().filter(Objects::nonNull).toList();
  }

  private void put(int slot, T value) {
    T present = slots.get(slot);
    slots.set(slot, present == null ? value : present.join(value));
    used = Math.max(used, slot + 1);
  }
}
