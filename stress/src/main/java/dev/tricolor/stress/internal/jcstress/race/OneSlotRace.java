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

/**
 * A barrier that logs a slot only once must read the old value before any other mutator can take
 * the slot for logged. The first to read the slot keeps that value in a local.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators overwrite one slot during marking")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "One of the barriers read the value that the snapshot had.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "One barrier left the slot to the other, which read it too late.")
@State
public class OneSlotRace {
  static final Fixture FIXTURE = Fixture.forActors(2).during(Step.Kind.MARK);
  static final LaneObject HOLDER = FIXTURE.object(OLD, GREY);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(HOLDER, 0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM));

  @Actor
  public void one() {
    sample.act(0, OneSlotRace::erase);
  }

  @Actor
  public void other() {
    sample.act(1, OneSlotRace::erase);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static void erase(Lane lane) {
    lane.hold(ITEM, lane.mutator().load(lane.get(HOLDER), 0));
    lane.mutator().store(lane.get(HOLDER), 0, 0);
  }
}
