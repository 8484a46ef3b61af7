package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Age.YOUNG;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.fixture.Lane;
import dev.tricolor.stress.fixture.LaneObject;
import dev.tricolor.stress.fixture.Sample;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * The old value has a second path, so a counting barrier may drop only one reference to it. The
 * store that comes last must be remembered, whichever barrier does the remembering.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators store young objects in one slot, with no cycle under way")
@Outcome(
    id = ".*, (one|other) stays",
    expect = ACCEPTABLE,
    desc = "The slot has one of the new values, and the old one lives on.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The old value was dropped twice, or the new one was not followed.")
@State
public class OverwriteRace {
  static final Fixture FIXTURE = Fixture.forActors(2);
  static final LaneObject HOLDER = FIXTURE.object(OLD, BLACK);
  static final LaneObject FORMER = FIXTURE.object(OLD, WHITE).in(HOLDER, 0).in(HOLDER, 1);
  static final LaneObject ONE = FIXTURE.object(YOUNG, WHITE).heldBy(0);
  static final LaneObject OTHER = FIXTURE.object(YOUNG, WHITE).heldBy(1);

  private final Sample sample = FIXTURE.sample(OverwriteRace::inspect);

  @Actor
  public void one() {
    sample.act(0, lane -> lane.mutator().store(lane.get(HOLDER), 0, lane.get(ONE)));
  }

  @Actor
  public void other() {
    sample.act(1, lane -> lane.mutator().store(lane.get(HOLDER), 0, lane.get(OTHER)));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static String inspect(Lane lane) {
    String former = lane.fateOf(FORMER, HOLDER, 1);
    if (!former.equals(Lane.KEPT)) {
      return former;
    } else if (lane.mutator().load(lane.get(HOLDER), 0) == lane.get(ONE)) {
      return "one stays";
    }
    String other = lane.fateOf(OTHER, HOLDER, 0);
    return other.equals(Lane.KEPT) ? "other stays" : other;
  }
}
