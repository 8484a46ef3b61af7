package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;

/** A shared cache that evicts the least recently used entry, and lets the collector evict too. */
public final class Cache extends BuiltInWorkload {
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

  public Cache() {
    super(
        "cache",
        "look-ups in a shared LRU cache whose values are weakly or softly held",
        Plan::read,
        Run::new);
  }

  /**
   * Which look-ups hit is up to the collector and the schedule. A value depends only on its key, so
   * the sum of the values served does not.
   */
  private static final class Run implements Program {
    /** Each thread holds its latest values strongly, as a server does while it replies. */
    private static final int IN_USE = 64;

    private static final int HELD = 0;
    private static final int ENTRY = 1;
    private static final int VALUE = 2;

    private final Plan plan;
    private final long seed;
    private final Payloads values;
    private final Type softEntry;
    private final Type weakEntry;
    private final Type heldType;
    private final ReferenceQueue cleared;
    private final LruTable table;

    Run(Plan plan, Stage stage, Mutator main) {
      Heap heap = stage.heap();
      this.plan = plan;
      seed = stage.seed();
      values = Payloads.define(heap, "Value");
      softEntry =
          heap.referenceType("SoftEntry", Strength.SOFT, LruTable.ENTRY_FIELDS, Integer.BYTES);
      weakEntry =
          heap.referenceType("WeakEntry", Strength.WEAK, LruTable.ENTRY_FIELDS, Integer.BYTES);
      heldType = heap.referenceArrayType("InUse");
      cleared = heap.newQueue();
      table = new LruTable(plan, heap, main);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      table.clear(main);
      purge(main);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      return Long.toHexString(
          stage.inParallel(main, (mutator, worker) -> serve(mutator, worker, stage.threads())));
    }

    private long serve(Mutator mutator, Stage.Worker worker, int threads) {
      long frame = mutator.enter(3);
      mutator.set(frame, HELD, mutator.allocateArray(heldType, 2 * IN_USE));
      long sum = 0;
      int turn = 0;
      for (long request = worker.index(); request < plan.requests(); request += threads) {
        worker.beginRequest();
        sum += lookUp(mutator, frame, plan.key(RandomStream.at(~seed, request)));
        hold(mutator, frame, 2 * turn);
        turn = (turn + 1) % IN_USE;
        worker.endRequest();
      }
      mutator.leave(frame);
      return sum;
    }

    /** Leaves the entry and its value in the frame, and returns the sum of the value's words. */
    private long lookUp(Mutator mutator, long frame, int key) {
      long seal = RandomStream.at(seed, key);
      long entry = table.find(mutator, key);
      mutator.set(frame, ENTRY, entry);
      mutator.set(frame, VALUE, entry == 0 ? 0 : mutator.loadReferent(entry));
      if (mutator.get(frame, VALUE) == 0) {
        purge(mutator);
        mutator.set(frame, VALUE, values.allocate(mutator, seal, plan.words()));
        Type type = plan.isSoft(seal) ? softEntry : weakEntry;
        entry = mutator.allocateReference(type, mutator.get(frame, VALUE), cleared);
        mutator.setInt(entry, type.dataOffset(), key);
        mutator.set(frame, ENTRY, entry);
        table.put(mutator, entry);
      }
      return Payloads.check(mutator, mutator.get(frame, VALUE), seal, plan.words());
    }

    /**
     * Holds the frame's entry and value in place of an earlier pair, which must still be joined.
     */
    private static void hold(Mutator mutator, long frame, int place) {
      long held = mutator.get(frame, HELD);
      long earlier = mutator.loadElement(held, place);
      Expect.that(
          earlier == 0 || mutator.refersTo(earlier, mutator.loadElement(held, place + 1)),
          "a reference lost a referent that was strongly reachable");
      mutator.storeElement(held, place, mutator.get(frame, ENTRY));
      mutator.storeElement(held, place + 1, mutator.get(frame, VALUE));
    }

    /** Removes the entries whose values the collector has taken. A safepoint. */
    private void purge(Mutator mutator) {
      for (long entry; (entry = mutator.pollQueue(cleared)) != 0; ) {
        Expect.that(mutator.refersTo(entry, 0), "a reference was enqueued without being cleared");
        table.remove(mutator, entry);
      }
    }
  }
}
