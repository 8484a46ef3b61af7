package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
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

/** The original's field is then erased, so that the clone has the only path to a white object. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator clones an object that the marker is scanning")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The marker scanned one of the two, or a barrier told it of the object.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The clone counted as black, although no barrier had seen its fields.")
@State
public class CloneRace {
  static final Fixture FIXTURE = Fixture.forActors(2).during(Step.Kind.MARK);
  static final LaneObject ORIGINAL = FIXTURE.object(OLD, GREY);
  static final LaneObject KEEPER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(ORIGINAL, 0);
  static final LaneObject CLONE = FIXTURE.newObject();

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          Write.keep(lane, CLONE, lane.mutator().clone(lane.get(ORIGINAL)), KEEPER);
          lane.mutator().store(lane.get(ORIGINAL), 0, 0);
        });
  }

  @Actor
  public void marker() {
    sample.act(1, Lane::step);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
