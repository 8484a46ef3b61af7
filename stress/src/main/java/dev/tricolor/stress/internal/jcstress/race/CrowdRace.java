package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.stress.fixture.Fixture;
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

/** With four, a thread can lose to a winner that has itself met a loser's copy or a healed slot. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("four mutators race to move an object, and each then counts in it")
@Outcome(id = ".*, kept", expect = ACCEPTABLE, desc = "One copy won, and has all four counts.")
@Outcome(
    id = ".*, (count lost|lost|stale)",
    expect = FORBIDDEN,
    desc = "A mutator counted in a copy that lost, or in the original.")
@State
public class CrowdRace {
  static final Fixture FIXTURE = Needs.evacuation(4);
  static final LaneObject PARENT = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(PARENT, 0).in(PARENT, 1);

  private final Sample sample =
      FIXTURE.sample(lane -> Findings.withData(lane, ITEM, 0x0001_0001_0001_0001L, "count lost"));

  @Actor
  public void first() {
    count(0);
  }

  @Actor
  public void second() {
    count(1);
  }

  @Actor
  public void third() {
    count(2);
  }

  @Actor
  public void fourth() {
    count(3);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private void count(int actor) {
    sample.act(
        actor,
        lane -> {
          long item = lane.mutator().load(lane.get(PARENT), actor % 2);
          lane.mutator().setByte(item, lane.dataOffset() + 2 * actor, (byte) 1);
        });
  }
}
