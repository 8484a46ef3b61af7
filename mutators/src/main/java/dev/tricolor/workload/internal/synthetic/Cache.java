package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;
import dev.tricolor.workload.internal.data.Payloads;
import dev.tricolor.workload.internal.data.RandomStream;

/** A shared cache that evicts the least recently used entry, and lets the collector evict too. */
public final class Cache implements Workload {
  private static final Setting<Long> REQUESTS =
      Setting.count("requests", 0, 1L << 50, "look-ups, over all threads");
  private static final Setting<Integer> KEYS =
      Setting.integer(
          "keys", 1, 1 << 30, "distinct keys; half the look-ups go to an eighth of them");
  private static final Setting<Integer> CAPACITY =
      Setting.integer("capacity", 1, 1 << 30, "entries kept, shared evenly among the segments");
  private static final Setting<Integer> SEGMENTS =
      Setting.integer("segments", 1, 1024, "parts of the cache, each with its own monitor");
  private static final Setting<Long> SIZE =
      Setting.bytes("size", 8, Payloads.MAX_BYTES, "bytes in a value, rounded up to whole words");
  private static final Setting<Integer> SOFT =
      Setting.integer("soft", 0, 100, "percentage of keys with soft values; the rest are weak");

  record Plan(long requests, int keys, int capacity, int segments, int words, int soft) {
    static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(REQUESTS, 1_000_000L),
          parameters.get(KEYS, 400_000),
          parameters.get(CAPACITY, 100_000),
          parameters.get(SEGMENTS, 16),
          Payloads.words(parameters.get(SIZE, 512L)),
          parameters.get(SOFT, 50));
    }

    /** The cube of a uniform fraction, so that low keys are popular. */
    int key(long random) {
      double fraction = (random >>> 11) * 0x1.0p-53;
      return (int) (fraction * fraction * fraction * keys);
    }

    boolean isSoft(long seal) {
      return RandomStream.below(seal, 100) < soft;
    }

    /** One segment's part of a total, rounded up. */
    int perSegment(int total) {
      return (total + segments - 1) / segments;
    }
  }

  @Override
  public String name() {
    return "cache";
  }

  @Override
  public String summary() {
    return "look-ups in a shared LRU cache whose values are weakly or softly held";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new CacheProgram(plan, stage, main));
  }
}
