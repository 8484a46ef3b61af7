package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.ChurnPlan;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

final class ChurnTwin implements Twin {
  private final ChurnPlan plan;
  private ChurnNode[] table = {};

  ChurnTwin(Settings parameters) {
    plan = ChurnPlan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    table = new ChurnNode[plan.tableNodes()];
    Arrays.setAll(table, slot -> ChurnNode.create(plan, stage.seed(), slot));
    RandomStream random = new RandomStream(stage.seed(), -1);
    for (ChurnNode node : table) {
      Arrays.setAll(Objects.requireNonNull(node.links), link -> table[random.next(table.length)]);
    }
  }

  @Override
  public String iterate(TwinStage stage) {
    long start = System.nanoTime();
    long sum = stage.inParallel(member -> churn(stage, member, start));
    for (ChurnNode node : table) {
      sum += node.audit(plan, stage.seed());
    }
    return Long.toHexString(sum);
  }

  private long churn(TwinStage stage, TwinStage.Member member, long start) {
    RandomStream random = new RandomStream(stage.seed(), member.index());
    PlainChurner churner = new PlainChurner(plan, stage.seed(), table, random);
    long batch = ChurnPlan.BATCH;
    long stride = stage.threads() * batch;
    for (long first = member.index() * batch; first < plan.newNodes(); first += stride) {
      for (long early; (early = plan.dueNanos(first) - (System.nanoTime() - start)) > 0; ) {
        LockSupport.parkNanos(early);
      }
      member.beginRequest();
      for (long index = first; index < Math.min(first + batch, plan.newNodes()); index++) {
        churner.step(index);
      }
      member.endRequest();
    }
    return churner.finish();
  }
}
