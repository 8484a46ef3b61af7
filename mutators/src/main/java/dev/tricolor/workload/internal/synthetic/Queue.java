package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;
import dev.tricolor.workload.internal.data.Payloads;

/** Michael and Scott's lock-free queue, under threads that each produce and consume in turn. */
public final class Queue implements Workload {
  private static final Setting<Long> MESSAGES =
      Setting.count("messages", 0, 1L << 50, "messages produced, over all threads");
  private static final Setting<Integer> BACKLOG =
      Setting.integer("backlog", 0, 1 << 30, "messages that wait in the queue: the live set");
  private static final Setting<Integer> BATCH =
      Setting.integer("batch", 1, 1 << 20, "messages produced and then consumed in one request");
  private static final Setting<Long> SIZE =
      Setting.bytes("size", 8, Payloads.MAX_BYTES, "bytes in a message, rounded up to whole words");
  private static final Setting<Boolean> UNLINK =
      Setting.flag(
          "unlink", "point a spent node at itself; if off, one promoted node keeps all later ones");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(long messages, int backlog, int batch, int words, boolean unlink) {
    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(MESSAGES, 10_000_000L),
          parameters.get(BACKLOG, 100_000),
          parameters.get(BATCH, 100),
          Payloads.words(parameters.get(SIZE, 64L)),
          parameters.get(UNLINK, true));
    }

    /** One past the last message of the batch that starts here. */
    public long end(long first) {
      return Math.min(first + batch, messages);
    }

    /** How many messages that batch consumes: none of those that build up the backlog. */
    public long consumed(long first) {
      return Math.max(0, end(first) - Math.max(first, backlog));
    }
  }

  @Override
  public String name() {
    return "queue";
  }

  @Override
  public String summary() {
    return "producers and consumers pass messages through one lock-free queue";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new QueueProgram(plan, stage, main));
  }
}
