package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/** Short-lived threads that join the heap, work, block, throw and leave at any point of a cycle. */
public final class Turnover implements Workload {
  private static final Setting<Integer> VISITS =
      Setting.integer("visits", 0, 1 << 30, "threads started in an iteration, over all hosts");
  private static final Setting<Integer> ROOMS =
      Setting.integer("rooms", 1, 1 << 24, "chains in the shared table");
  private static final Setting<Integer> LINKS =
      Setting.integer("links", 1, 1 << 16, "payloads in the chain that one visit builds");

  record Plan(int visits, int rooms, int links) {}

  @Override
  public String name() {
    return "turnover";
  }

  @Override
  public String summary() {
    return "short-lived threads join the heap, block, throw and leave in mid-cycle";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan =
        new Plan(
            parameters.get(VISITS, 5000), parameters.get(ROOMS, 500), parameters.get(LINKS, 200));
    return new DeferredProgram((stage, main) -> new TurnoverProgram(plan, stage, main));
  }
}
