package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/** All threads rewire one shared graph, racing freely, while objects come and go. */
public final class Churn implements Workload {
  @Override
  public String name() {
    return "churn";
  }

  @Override
  public String summary() {
    return "threads rewire one shared graph with racing stores, exchanges and copies";
  }

  @Override
  public Program configure(Settings parameters) {
    ChurnPlan plan = ChurnPlan.read(parameters);
    return new DeferredProgram((stage, main) -> new ChurnProgram(plan, stage, main));
  }
}
