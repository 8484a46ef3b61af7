package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.EnumSet;
import java.util.SplittableRandom;

/**
 * The object that a snapshot must not lose. The mutator erases the only path to each item while the
 * marker runs, and keeps the item in a local or in another holder.
 */
final class DeletionRace extends CycleRace {
  private boolean keepsLocal;

  DeletionRace(Setup setup) {
    super(setup, Step.Kind.MARK, EnumSet.allOf(Step.Kind.class));
  }

  @Override
  public void prepare(SplittableRandom random) {
    keepsLocal = random.nextBoolean();
    super.prepare(random);
  }

  @Override
  protected void inRace(int lane) {
    lanes.take(lane, write);
    if (!keepsLocal) {
      lanes.put(lane, write);
    }
  }
}
