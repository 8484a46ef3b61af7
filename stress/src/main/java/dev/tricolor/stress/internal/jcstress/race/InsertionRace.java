package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.EnumSet;
import java.util.Set;

/**
 * The object that incremental update must not lose. The mutator holds white items in locals, stores
 * each in a holder that the collector is scanning or has scanned, and drops it.
 */
final class InsertionRace extends CycleRace {

  private final boolean onDirtyCards;

  private InsertionRace(
      Setup setup, Step.Kind favourite, Set<Step.Kind> others, boolean onDirtyCards) {
    super(setup, favourite, others);
    this.onDirtyCards = onDirtyCards;
  }

  static Race againstMarking(Setup setup) {
    return new InsertionRace(
        setup, Step.Kind.MARK, EnumSet.allOf(Step.Kind.class), /* onDirtyCards= */ false);
  }

  /** The cards are dirty already, which is when a conditional mark skips its write. */
  static Race againstPrecleaning(Setup setup) {
    return new InsertionRace(
        setup, Step.Kind.PRECLEAN, Set.of(Step.Kind.PRECLEAN), /* onDirtyCards= */ true);
  }

  @Override
  protected void beforeMarking(int lane) {
    lanes.take(lane, Lanes.Write.STORE);
  }

  @Override
  protected void beforeRace(int lane) {
    if (onDirtyCards) {
      lanes.touch(lane);
    }
  }

  @Override
  protected void inRace(int lane) {
    lanes.put(lane, write);
  }
}
