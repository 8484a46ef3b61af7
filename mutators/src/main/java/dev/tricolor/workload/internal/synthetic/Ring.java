package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/** The gc-latency benchmark: a window of recent messages, each of which outlives a nursery. */
public final class Ring implements Workload {
  private static final Setting<Long> MESSAGES =
      Setting.count("messages", 0, 1L << 50, "messages pushed; each push is one request");
  private static final Setting<Integer> WINDOW =
      Setting.integer("window", 1, 1 << 30, "messages kept; the live size is window times size");
  private static final Setting<Long> SIZE = Setting.bytes("size", 1, 1 << 30, "bytes in a message");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(long messages, int window, int size) {
    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(MESSAGES, 1_000_000L),
          parameters.get(WINDOW, 200_000),
          Math.toIntExact(parameters.get(SIZE, 1024L)));
    }

    /** The slots written in the lap that starts with this message. */
    public int slotsFrom(long first) {
      return (int) Math.min(window, messages - first);
    }

    /** The byte that fills the last message pushed to a slot. */
    public byte lastFill(int slot) {
      return (byte) (slot + (messages - 1 - slot) / window * window);
    }
  }

  @Override
  public String name() {
    return "ring";
  }

  @Override
  public String summary() {
    return "pushes messages through a large ring buffer, timing each push (gc-latency)";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new RingProgram(plan, stage.heap(), main));
  }
}
