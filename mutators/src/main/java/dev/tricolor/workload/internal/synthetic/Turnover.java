package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;

/** Short-lived threads that join the heap, work, block, throw and leave at any point of a cycle. */
public final class Turnover extends BuiltInWorkload {
  private static final Setting<Integer> VISITS =
      Setting.integer("visits", 0, 1 << 30, "threads started in an iteration, over all hosts");
  private static final Setting<Integer> ROOMS =
      Setting.integer("rooms", 1, 1 << 24, "chains in the shared table");
  private static final Setting<Integer> LINKS =
      Setting.integer("links", 1, 1 << 16, "payloads in the chain that one visit builds");

  record Plan(int visits, int rooms, int links) {
    static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(VISITS, 5000), parameters.get(ROOMS, 500), parameters.get(LINKS, 200));
    }
  }

  public Turnover() {
    super(
        "turnover",
        "short-lived threads join the heap, block, throw and leave in mid-cycle",
        Plan::read,
        Run::new);
  }

  /**
   * Each of the stage's threads hosts one {@link ShortLivedThread} after another. Every chain is
   * summed once: when a visit has taken it out of the table, or at the end.
   */
  private static final class Run implements Program {
    private final Plan plan;
    private final Chains chains;
    private final Type tableType;
    private final Statics table;

    Run(Plan plan, Stage stage, Mutator main) {
      this.plan = plan;
      chains = Chains.define(stage.heap(), plan.links());
      tableType = stage.heap().referenceArrayType("Link[]");
      table = main.newStatics(1);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      main.storeStatic(table, 0, 0);
      main.storeStatic(table, 0, main.allocateArray(tableType, plan.rooms()));
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long sum = stage.inParallel(main, (mutator, worker) -> host(stage, mutator, worker));
      for (int room = 0; room < plan.rooms(); room++) {
        sum += chains.audit(main, main.loadElement(main.loadStatic(table, 0), room));
        main.poll();
      }
      return Long.toHexString(sum);
    }

    private long host(Stage stage, Mutator mutator, Stage.Worker worker) {
      long sum = 0;
      int handle = mutator.newHandle(0);
      for (int number = worker.index(); number < plan.visits(); number += stage.threads()) {
        worker.beginRequest();
        ShortLivedThread visit =
            new ShortLivedThread(
                stage.heap(), chains, table, handle, RandomStream.at(stage.seed(), number));
        mutator.enterSafeRegion();
        runInNewThread(visit);
        mutator.leaveSafeRegion();
        visit.rethrow();
        sum += chains.audit(mutator, mutator.loadHandle(handle));
        mutator.storeHandle(handle, 0);
        worker.endRequest();
      }
      mutator.releaseHandle(handle);
      return sum;
    }

    private static void runInNewThread(ShortLivedThread visit) {
      Thread guest = new Thread(visit, "tricolor-visit");
      guest.setDaemon(true);
      guest.start();
      try {
        guest.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while a visit was using the heap", e);
      }
    }
  }
}
