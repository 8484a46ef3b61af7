package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.data.RandomStream;

/**
 * Each of the stage's threads hosts one {@link ShortLivedThread} after another. Every chain is
 * summed once: when a visit has taken it out of the table, or at the end.
 */
final class TurnoverProgram implements Program {
  private final Turnover.Plan plan;
  private final Chains chains;
  private final Type tableType;
  private final Statics table;

  TurnoverProgram(Turnover.Plan plan, Stage stage, Mutator main) {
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
