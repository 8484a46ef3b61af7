package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.stress.internal.rig.Subject;

/**
 * The object that incremental update must not lose. The mutator holds white items in locals, stores
 * each in a holder that the collector is scanning or has scanned, and drops it.
 */
final class InsertionRace extends CycleRace {
  static final String PRECLEAN = "Preclean";

  private final boolean onDirtyCards;

  private InsertionRace(
      Subject subject, boolean specialize, String favourite, String others, boolean onDirtyCards) {
    super(subject, specialize, favourite, others);
    this.onDirtyCards = onDirtyCards;
  }

  static Race againstMarking(Subject subject, boolean specialize) {
    return new InsertionRace(subject, specialize, "Mark", "", /* onDirtyCards= */ false);
  }

  /** The cards are dirty already, which is when a conditional mark skips its write. */
  static Race againstPrecleaning(Subject subject, boolean specialize) {
    return new InsertionRace(subject, specialize, PRECLEAN, PRECLEAN, /* onDirtyCards= */ true);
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
