package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.GREY;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.schedule.Step;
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

/** One mutator moves the old value to a local, and the other stores a white object in its place. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators overwrite one slot while the marker scans it")
@Outcome(
    id = ".*, kept and kept",
    expect = ACCEPTABLE,
    desc = "The marker or a barrier saw each of the two objects.")
@Outcome(
    id = ".*(lost|stale).*",
    expect = FORBIDDEN,
    desc = "An object passed through the slot, and nobody saw it.")
@State
public class ScannedSlotRace {
  static final Fixture FIXTURE = Fixture.forActors(3).during(Step.Kind.MARK);
  static final LaneObject HOLDER = FIXTURE.object(OLD, GREY);
  static final LaneObject FIRST = FIXTURE.object(OLD, WHITE).in(HOLDER, 0);
  static final LaneObject SECOND = FIXTURE.object(OLD, WHITE).heldBy(1);
  static final LaneObject TAKEN = FIXTURE.newObject();

  private final Sample sample =
      FIXTURE.sample(lane -> lane.fateOf(FIRST) + " and " + lane.fateOf(SECOND));

  @Actor
  public void taker() {
    sample.act(0, lane -> lane.hold(TAKEN, lane.mutator().exchange(lane.get(HOLDER), 0, 0)));
  }

  @Actor
  public void giver() {
    sample.act(
        1,
        lane -> {
          lane.hold(TAKEN, lane.mutator().load(lane.get(HOLDER), 0));
          lane.mutator().store(lane.get(HOLDER), 0, lane.take(SECOND));
        });
  }

  @Actor
  public void marker() {
    sample.act(2, Lane::step);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
