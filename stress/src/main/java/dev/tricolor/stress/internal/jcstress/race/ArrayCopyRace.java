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

/**
 * JDK-7020521. One copy puts the object in a black array, and a second erases it from the grey one.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator copies references out of an array that the marker is scanning")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The marker read the element first, or a barrier saw one of the copies.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The copies moved the object behind the marker's back.")
@State
public class ArrayCopyRace {
  static final Fixture FIXTURE = Fixture.forActors(2).during(Step.Kind.MARK);
  static final LaneObject SOURCE = FIXTURE.array(OLD, GREY, 4);
  static final LaneObject TARGET = FIXTURE.array(OLD, BLACK, 4);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(SOURCE, 1);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, TARGET, 1));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          lane.mutator().copy(lane.get(SOURCE), 0, lane.get(TARGET), 0, 2);
          lane.mutator().copy(lane.get(SOURCE), 2, lane.get(SOURCE), 0, 2);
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
