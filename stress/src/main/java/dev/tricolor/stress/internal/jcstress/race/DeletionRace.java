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

/** The object that a snapshot must not lose. It lives on in a local, or in a black object. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator erases the only path to a white object as the marker nears it")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The marker read the slot first, or a barrier told it of the object.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The marker found the slot empty, and never heard of the object.")
@State
public class DeletionRace {
  static final Fixture FIXTURE = Fixture.forActors(2).from(Step.Kind.MARK);
  static final LaneObject SOURCE = FIXTURE.object(OLD, GREY);
  static final LaneObject KEEPER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(SOURCE, 0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          long item = lane.mutator().load(lane.get(SOURCE), 0);
          Write.any(lane, lane.get(SOURCE), item, 0);
          Write.keep(lane, ITEM, item, KEEPER);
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
