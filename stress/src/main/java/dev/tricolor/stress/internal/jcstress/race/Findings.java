package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.stress.fixture.Lane;
import dev.tricolor.stress.fixture.LaneObject;

/** Builds what an inspection says from an object's fate. */
final class Findings {
  private Findings() {}

  /** The fate if it is a bad one, and else what there is to say besides. */
  static String ifKept(String fate, String besides) {
    return fate.equals(Lane.KEPT) ? besides : fate;
  }

  /** The fate of a record, or the complaint if it is alive with other data than these. */
  static String withData(Lane lane, LaneObject record, long expected, String complaint) {
    String fate = lane.fateOf(record);
    return fate.equals(Lane.KEPT)
            && lane.mutator().getLong(lane.get(record), lane.dataOffset()) != expected
        ? complaint
        : fate;
  }
}
