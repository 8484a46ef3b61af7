package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;

/**
 * Threads that share no data, yet fight over a cache line of the card table. With cards of 512
 * bytes, one line covers 32 KB of heap.
 */
public final class Neighbours extends BuiltInWorkload {
  private static final Setting<Long> STORES =
      Setting.count("stores", 0, 1L << 50, "reference stores, over all threads");
  private static final Setting<Long> SPACING =
      Setting.bytes(
          "spacing", 256, 16 << 20, "size of each thread's object; 64k parts their lines of cards");
  private static final Setting<Integer> BATCH =
      Setting.integer("batch", 1, 1 << 16, "stores in one request, all of one new object");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(long stores, int spacing, int batch) {
    /** A thread cycles over this many slots, a power of two, at the start of its object. */
    public static final int SLOTS = 8;

    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(STORES, 1_000_000_000L),
          Math.toIntExact(parameters.get(SPACING, 512L)),
          parameters.get(BATCH, 4096));
    }

    /** The stores in the batch that starts here. */
    public int storesFrom(long first) {
      return (int) Math.min(batch, stores - first);
    }
  }

  public Neighbours() {
    super(
        "neighbours",
        "threads write separate objects whose cards share a cache line",
        Plan::read,
        Run::new);
  }

  /**
   * Each store points from an old object to a young one, so no generational barrier may skip it.
   */
  private static final class Run implements Program {
    private final Plan plan;
    private final long seed;
    private final Type valueType;
    private final Statics street;

    /**
     * A program cannot place objects. It allocates them in a row, from one array that a copying
     * collector scans in order, and has them promoted together.
     */
    Run(Plan plan, Stage stage, Mutator main) {
      Heap heap = stage.heap();
      this.plan = plan;
      seed = stage.seed();
      valueType = heap.recordType("Value", 0, Long.BYTES);
      street = main.newStatics(1);
      Type house = heap.referenceArrayType("House");
      long slotBytes = (house.sizeOf(8) - house.sizeOf(0)) / 8;
      int length = Math.toIntExact((plan.spacing() - house.sizeOf(0)) / slotBytes);
      main.storeStatic(
          street, 0, main.allocateArray(heap.referenceArrayType("House[]"), stage.threads()));
      for (int i = 0; i < stage.threads(); i++) {
        long next = main.allocateArray(house, length);
        main.storeElement(main.loadStatic(street, 0), i, next);
      }
      main.collect(Collect.FULL);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      return Long.toHexString(
          stage.inParallel(main, (mutator, worker) -> write(mutator, worker, stage.threads())));
    }

    private long write(Mutator mutator, Stage.Worker worker, int threads) {
      long batch = plan.batch();
      long sum = 0;
      for (long first = worker.index() * batch; first < plan.stores(); first += threads * batch) {
        worker.beginRequest();
        sum += writeBatch(mutator, worker.index(), first);
        worker.endRequest();
      }
      return sum;
    }

    /** Returns the seal of the value stored, as read back through the house. */
    private long writeBatch(Mutator mutator, int owner, long first) {
      long seal = RandomStream.at(seed, first);
      long value = mutator.allocate(valueType);
      mutator.setLong(value, valueType.dataOffset(), seal);
      long house = mutator.loadElement(mutator.loadStatic(street, 0), owner);
      int stores = plan.storesFrom(first);
      for (int i = 0; i < stores; i++) {
        mutator.storeElement(house, i & (Plan.SLOTS - 1), value);
      }
      long stored = Expect.present(mutator.loadElement(house, 0), "a stored value");
      long found = mutator.getLong(stored, valueType.dataOffset());
      Expect.equal(found, seal, "a stored value's seal");
      return found;
    }
  }
}
