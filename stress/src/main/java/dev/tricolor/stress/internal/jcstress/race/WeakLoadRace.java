package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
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

/** JDK-7009266 and golang/go 69803. The object is in no snapshot, and the load makes it live. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator loads a weakly held object during marking, or as that ends")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The load gave the object, and the collector learnt of that.")
@Outcome(
    id = ".*, cleared",
    expect = ACCEPTABLE,
    desc = "The collector had decided first, and the load gave null.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The load gave an object that the collector then freed.")
@State
public class WeakLoadRace {
  static final Fixture FIXTURE = Fixture.forActors(2).from(Step.Kind.MARK);
  static final LaneObject KEEPER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE);

  private boolean loaded;
  private final Sample sample = FIXTURE.sample(lane -> loaded ? lane.fateOf(ITEM) : "cleared");

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          long item = lane.loadWeakly(ITEM);
          Write.keep(lane, ITEM, item, KEEPER);
          loaded = item != 0;
        });
  }

  @Actor
  public void collector() {
    sample.act(1, Lane::step);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
