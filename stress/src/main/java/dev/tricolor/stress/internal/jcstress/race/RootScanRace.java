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
 * Go design 17503. Stacks that are scanned one at a time make no snapshot: an object can move from
 * a stack that is still to be scanned into a new object, which never is.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator moves an object out of a local while a handshake is on its way")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The local was scanned first, or a barrier saw the store.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The object left its stack before the scan, and no barrier saw it go.")
@State
public class RootScanRace {
  static final Fixture FIXTURE = Fixture.forActors(2).during(Step.Kind.HANDSHAKE);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).heldBy(0);
  static final LaneObject FRESH = FIXTURE.newObject();

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, FRESH, 0));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          lane.hold(FRESH, lane.allocate(FRESH));
          lane.mutator().store(lane.get(FRESH), 0, lane.take(ITEM));
        });
  }

  @Actor
  public void collector() {
    sample.act(1, Lane::finishStep);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
