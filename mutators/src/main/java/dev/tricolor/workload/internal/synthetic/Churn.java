package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;
import java.util.concurrent.locks.LockSupport;

/** All threads rewire one shared graph, racing freely, while objects come and go. */
public final class Churn extends BuiltInWorkload {
  public Churn() {
    super(
        "churn",
        "threads rewire one shared graph with racing stores, exchanges and copies",
        ChurnPlan::read,
        Run::new);
  }

  /**
   * Links race without rules, but each node has one owner at a time: a slot of the table, or a
   * thread. Owners change only by atomic exchange, so every payload is summed exactly once, when
   * its node retires or at the end, whatever the schedule.
   */
  private static final class Run implements Program {
    private static final long LONGEST_NAP_NANOS = 10_000_000;

    private final ChurnPlan plan;
    private final ChurnNodes nodes;
    private final Statics table;

    Run(ChurnPlan plan, Stage stage, Mutator main) {
      this.plan = plan;
      nodes = ChurnNodes.define(plan, stage);
      table = main.newStatics(1);
    }

    /** Fills the table, and links each node to random others. */
    @Override
    public void prepare(Stage stage, Mutator main) {
      main.storeStatic(table, 0, 0);
      main.storeStatic(table, 0, nodes.newArray(main, plan.tableNodes()));
      for (int slot = 0; slot < plan.tableNodes(); slot++) {
        long node = nodes.newNode(main, slot);
        main.storeElement(main.loadStatic(table, 0), slot, node);
      }
      RandomStream random = new RandomStream(stage.seed(), -1);
      for (int slot = 0; slot < plan.tableNodes(); slot++) {
        long links = nodes.links(main, nodeAt(main, slot));
        for (int link = 0; link < plan.links(); link++) {
          main.storeElement(links, link, nodeAt(main, random.next(plan.tableNodes())));
        }
        main.poll();
      }
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long start = System.nanoTime();
      long sum = stage.inParallel(main, (mutator, worker) -> churn(stage, mutator, worker, start));
      for (int slot = 0; slot < plan.tableNodes(); slot++) {
        sum += nodes.audit(main, nodeAt(main, slot));
        main.poll();
      }
      return Long.toHexString(sum);
    }

    private long churn(Stage stage, Mutator mutator, Stage.Worker worker, long start) {
      RandomStream random = new RandomStream(stage.seed(), worker.index());
      Churner churner = new Churner(nodes, mutator, mutator.loadStatic(table, 0), random);
      long batch = ChurnPlan.BATCH;
      long stride = stage.threads() * batch;
      for (long first = worker.index() * batch; first < plan.newNodes(); first += stride) {
        waitUntil(mutator, worker, start, plan.dueNanos(first));
        worker.beginRequest();
        for (long index = first; index < Math.min(first + batch, plan.newNodes()); index++) {
          churner.step(index);
        }
        worker.endRequest();
      }
      return churner.finish();
    }

    private static void waitUntil(Mutator mutator, Stage.Worker worker, long start, long due) {
      if (due > System.nanoTime() - start) {
        mutator.idle();
      }
      for (long early; (early = due - (System.nanoTime() - start)) > 0; worker.idle()) {
        mutator.enterSafeRegion();
        LockSupport.parkNanos(Math.min(early, LONGEST_NAP_NANOS));
        mutator.leaveSafeRegion();
      }
    }

    private long nodeAt(Mutator mutator, int slot) {
      return mutator.loadElement(mutator.loadStatic(table, 0), slot);
    }
  }
}
