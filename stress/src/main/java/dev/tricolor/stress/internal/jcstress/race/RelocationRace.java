package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.CycleStepper;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Two threads race to move the same objects. One is a mutator that loads each and counts in it; the
 * other is a second such mutator, or the collector. A count is lost if it went to a copy that lost.
 */
final class RelocationRace extends HeapRace {
  private static final int ITEMS = 32;
  private static final Sighting LOST_WRITE =
      Sighting.fault("a write went to a copy that was dropped");
  private static final Sighting SPLIT = Sighting.fault("two mutators hold two copies of an object");
  private static final Sighting AGREED = Sighting.ok("each object has one copy, with every write");

  private final List<CycleStepper> evacuations;
  private final Type item;
  private final Statics table;

  // By mutator.
  private final long[][] seen = new long[2][ITEMS];
  private final long[] counts = new long[2];

  private CycleStepper stepper;
  private boolean againstCollector;
  private boolean descending;

  RelocationRace(Setup setup) {
    super(new Rig(DryRun.withApplicable(setup, Map.of("live-threshold-percent", "100"))));
    this.evacuations = CycleStepper.first(rig.machine(), Step.Kind.EVACUATE);
    this.stepper = evacuations.get(0);
    this.item = rig.machine().types().record("Item", 0, 2 * Long.BYTES, null);
    this.table = Rig.call(one, () -> one.newStatics(ITEMS));
    Rig.run(
        one,
        () -> {
          for (int i = 0; i < ITEMS; i++) {
            one.storeStatic(table, i, one.allocate(item));
          }
        });
  }

  /** The same, with half of all copies finding no room. */
  static RelocationRace shortOfRoom(Setup setup) {
    return new RelocationRace(DryRun.withApplicable(setup, Map.of("copy-failure-percent", "50")));
  }

  @Override
  public void prepare(SplittableRandom random) {
    againstCollector = random.nextBoolean();
    descending = random.nextBoolean();
    stepper = evacuations.get(random.nextInt(evacuations.size()));
    stepper.begin(one);
    stepper.approach(one);
  }

  @Override
  public void first() {
    if (againstCollector) {
      stepper.pass(one);
    } else {
      count(one, 0, false);
    }
  }

  @Override
  public void second() {
    count(two, 1, descending);
  }

  @Override
  public Sighting judge() {
    if (!againstCollector && !Arrays.equals(seen[0], seen[1])) {
      return SPLIT;
    }
    stepper.finish(one);
    return Rig.call(
        one,
        () -> {
          for (int i = 0; i < ITEMS; i++) {
            long object = one.loadStatic(table, i);
            if (one.getLong(object, counter(0)) != counts[0]
                || one.getLong(object, counter(1)) != counts[1]) {
              return LOST_WRITE;
            }
          }
          return AGREED;
        });
  }

  private void count(Mutator mutator, int role, boolean backwards) {
    Rig.run(
        mutator,
        () -> {
          for (int i = 0; i < ITEMS; i++) {
            int index = backwards ? ITEMS - 1 - i : i;
            long object = mutator.loadStatic(table, index);
            mutator.setLong(object, counter(role), mutator.getLong(object, counter(role)) + 1);
            seen[role][index] = object;
          }
        });
    counts[role]++;
  }

  private int counter(int role) {
    return item.dataOffset() + Long.BYTES * role;
  }
}
