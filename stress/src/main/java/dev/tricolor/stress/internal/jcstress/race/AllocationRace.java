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
 * A new object is in no snapshot, and its first store may skip the barrier. It lives on in a local,
 * or in a holder that the marker is scanning.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator allocates during marking, and stores a white object in the new one")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The new object was black or was found, and so was its field.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The new object, or the one in its field, was left white.")
@State
public class AllocationRace {
  static final Fixture FIXTURE = Fixture.forActors(2).from(Step.Kind.MARK);
  static final LaneObject HOLDER = FIXTURE.object(OLD, GREY);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).heldBy(0);
  static final LaneObject FRESH = FIXTURE.newObject();

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, FRESH, 0));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          long fresh = lane.allocate(FRESH);
          lane.mutator().initialize(fresh, 0, lane.take(ITEM));
          Write.keep(lane, FRESH, fresh, HOLDER);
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
