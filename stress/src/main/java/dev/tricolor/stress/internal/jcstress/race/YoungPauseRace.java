package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Collect;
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

/** The young collection uses up what the barriers have recorded, and the marker may need it too. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a young collection interrupts the marking just as a mutator stores")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The record of the store outlived the young collection.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The young collection erased the marker's only record of the store.")
@State
public class YoungPauseRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2)
          .during(Step.Kind.MARK)
          .needs(Needs::generations, "the collector has no young collections");
  static final LaneObject HOLDER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).heldBy(0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, HOLDER, 0));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          lane.mutator().store(lane.get(HOLDER), 0, lane.take(ITEM));
          lane.mutator().poll();
        });
  }

  @Actor
  public void collector() {
    sample.act(1, lane -> lane.collect(Collect.YOUNG));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
