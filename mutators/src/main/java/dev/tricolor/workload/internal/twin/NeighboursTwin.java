package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.Expect;
import dev.tricolor.workload.internal.synthetic.Neighbours;

/** Its spacing is right for compressed references, which HotSpot uses below 32 GB. */
final class NeighboursTwin implements Twin {
  private static final int ARRAY_HEADER_BYTES = 16;

  private final Neighbours.Plan plan;
  private Value[][] street = {};

  private record Value(long seal) {}

  NeighboursTwin(Settings parameters) {
    plan = Neighbours.Plan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    if (street.length == 0) {
      street = new Value[stage.threads()][(plan.spacing() - ARRAY_HEADER_BYTES) / Integer.BYTES];
      System.gc();
    }
  }

  @Override
  public String iterate(TwinStage stage) {
    return Long.toHexString(
        stage.inParallel(member -> write(member, stage.threads(), stage.seed())));
  }

  private long write(TwinStage.Member member, int threads, long seed) {
    long batch = plan.batch();
    long sum = 0;
    for (long first = member.index() * batch; first < plan.stores(); first += threads * batch) {
      member.beginRequest();
      sum +=
          writeBatch(street[member.index()], RandomStream.at(seed, first), plan.storesFrom(first));
      member.endRequest();
    }
    return sum;
  }

  private static long writeBatch(Value[] house, long seal, int stores) {
    Value value = new Value(seal);
    for (int i = 0; i < stores; i++) {
      house[i & (Neighbours.Plan.SLOTS - 1)] = value;
    }
    Expect.equal(house[0].seal(), seal, "a stored value's seal");
    return house[0].seal();
  }
}
