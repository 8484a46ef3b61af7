package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/**
 * Threads that share no data, yet fight over a cache line of the card table. With cards of 512
 * bytes, one line covers 32 KB of heap.
 */
public final class Neighbours implements Workload {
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

  @Override
  public String name() {
    return "neighbours";
  }

  @Override
  public String summary() {
    return "threads write separate objects whose cards share a cache line";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new NeighboursProgram(plan, stage, main));
  }
}
