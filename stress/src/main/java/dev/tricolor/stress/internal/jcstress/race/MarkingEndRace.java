package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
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
 * golang/go 27993. The marker gets the source late, by a flush. What the mutator logs while that is
 * traced needs one more flush, so marking must not end there.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator erases a path in an object that only a barrier's buffer knows of")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Marking went on until no buffer held anything white.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "Marking ended with the object still in a mutator's buffer.")
@State
public class MarkingEndRace {
  static final Fixture FIXTURE = Fixture.forActors(2).from(Step.Kind.MARK);
  static final LaneObject SOURCE = FIXTURE.object(OLD, WHITE).heldBy(0);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(SOURCE, 0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          lane.hold(ITEM, lane.mutator().load(lane.get(SOURCE), 0));
          lane.mutator().store(lane.get(SOURCE), 0, 0);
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
