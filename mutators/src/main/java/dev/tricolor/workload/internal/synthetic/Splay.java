package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/**
 * Octane's splay: a large tree that is reshaped all the time, and whose nodes die in middle age.
 */
public final class Splay implements Workload {
  private static final Setting<Integer> NODES =
      Setting.integer("nodes", 0, 1 << 28, "nodes alive at once, over the trees of all threads");
  private static final Setting<Integer> RUNS =
      Setting.integer("runs", 0, 1 << 30, "runs, over all threads; each is one request");
  private static final Setting<Integer> MODIFICATIONS =
      Setting.integer("modifications", 1, 1 << 20, "insertions, each with a removal, in a run");
  private static final Setting<Integer> PAYLOAD_DEPTH =
      Setting.integer("payload-depth", 0, 20, "depth of the tree that each node carries");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(int nodes, int runs, int modifications, int payloadDepth) {
    /** A payload's leaf holds the numbers from 0 to 9. */
    public static final int NUMBERS = 10;

    /** It also holds a label, the size of Octane's string, that begins with the node's key. */
    public static final int LABEL_WORDS = 5;

    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(NODES, 8000),
          parameters.get(RUNS, 1000),
          parameters.get(MODIFICATIONS, 80),
          parameters.get(PAYLOAD_DEPTH, 5));
    }

    /** The index of a run's first key. Those before run 0 fill the trees. */
    public long firstKey(int run) {
      return nodes + (long) run * modifications;
    }
  }

  @Override
  public String name() {
    return "splay";
  }

  @Override
  public String summary() {
    return "inserts and removes nodes with large payloads in splay trees (Octane)";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new SplayProgram(plan, stage, main));
  }
}
