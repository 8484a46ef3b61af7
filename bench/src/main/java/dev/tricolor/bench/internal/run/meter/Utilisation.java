package dev.tricolor.bench.internal.run.meter;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Minimum mutator utilisation (Cheng and Blelloch): the least share of any window of a given length
 * that was left to the mutators. Times are nanoseconds on one clock. The timed periods are joined
 * end to end, and whatever lies between them is ignored. Not thread-safe.
 */
public final class Utilisation {
  public static final List<Double> WINDOWS_MS =
      List.of(
          0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1e3, 2e3, 5e3, 1e4);

  private final Intervals timed = new Intervals(Integer.MAX_VALUE);
  private final Intervals held;

  /** Exact up to a million hold-ups. Beyond that the closest are joined, which never flatters. */
  public Utilisation() {
    this(1 << 20);
  }

  Utilisation(int limit) {
    held = new Intervals(limit);
  }

  /** A period that counts, such as an iteration. */
  public void timed(long start, long end) {
    timed.add(start, end);
  }

  /** A mutator was held up. Hold-ups may overlap, and may come in any order. */
  public void held(long start, long end) {
    held.add(start, end);
  }

  /** From 0 to 1, for each of {@link #WINDOWS_MS} that is no longer than the timed periods. */
  public SortedMap<Double, Double> ladder() {
    timed.normalise();
    held.normalise();
    Intervals joined = new Intervals(Integer.MAX_VALUE);
    for (int i = 0; i < held.size; i++) {
      joined.add(timed.coveredBefore(held.starts[i]), timed.coveredBefore(held.ends[i]));
    }
    joined.normalise();
    long length = timed.coveredBefore(Long.MAX_VALUE);
    SortedMap<Double, Double> ladder = new TreeMap<>();
    for (double windowMs : WINDOWS_MS) {
      long window = Math.round(windowMs * 1e6);
      if (window <= length) {
        ladder.put(windowMs, (double) (window - mostHeld(joined, window, length)) / window);
      }
    }
    return ladder;
  }

  /** Some worst window starts where a hold-up does, or else ends with the run. */
  private static long mostHeld(Intervals held, long window, long length) {
    long most = 0;
    for (int i = 0; i < held.size && most < window; i++) {
      long from = Math.min(held.starts[i], length - window);
      most = Math.max(most, held.coveredBefore(from + window) - held.coveredBefore(from));
    }
    return most;
  }

  /** A set of intervals, in arrays that stop growing at a limit. */
  private static final class Intervals {
    private final int limit;
    private long[] starts = new long[1024];
    private long[] ends = new long[1024];
    private long[] covered = {};
    private int size;

    Intervals(int limit) {
      this.limit = limit;
    }

    void add(long start, long end) {
      if (size == limit) {
        for (long gap = 1000; size > limit / 4 * 3; gap *= 2) {
          joinNeighbours(gap);
        }
      } else if (size == starts.length) {
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
      }
      starts[size] = start;
      ends[size++] = end;
    }

    /** Leaves them sorted and disjoint. Sorting starts and ends apart keeps their union. */
    void normalise() {
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
      joinNeighbours(0);
      covered = new long[size];
      for (int i = 1; i < size; i++) {
        covered[i] = covered[i - 1] + ends[i - 1] - starts[i - 1];
      }
    }

    /** Valid after {@link #normalise}. */
    long coveredBefore(long time) {
      int found = Arrays.binarySearch(starts, 0, size, time);
      int last = found >= 0 ? found : -found - 2;
      return last < 0 ? 0 : covered[last] + Math.min(time, ends[last]) - starts[last];
    }

    private void joinNeighbours(long gap) {
      int last = 0;
      for (int i = 1; i < size; i++) {
        if (Math.max(starts[i] - ends[last], starts[last] - ends[i]) <= gap) {
          starts[last] = Math.min(starts[last], starts[i]);
          ends[last] = Math.max(ends[last], ends[i]);
        } else {
          starts[++last] = starts[i];
          ends[last] = ends[i];
        }
      }
      size = Math.min(size, last + 1);
    }
  }
}
