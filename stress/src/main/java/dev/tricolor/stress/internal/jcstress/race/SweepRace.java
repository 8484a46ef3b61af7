package dev.tricolor.stress.internal.jcstress.race;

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
 * The new object is unmarked, or marked late, and must not be swept. Small buffers make most
 * allocations ask the collector, and a generational one puts an object of this size in its old
 * space.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator allocates from the free space that the sweeper is working on")
@Outcome(id = ".*, kept", expect = ACCEPTABLE, desc = "The sweeper passed the new object by.")
@Outcome(
    id = ".*, (overwritten|lost|stale)",
    expect = FORBIDDEN,
    desc = "Its memory was freed, or was handed out twice.")
@State
public class SweepRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2)
          .during(Step.Kind.SWEEP)
          .set("tlab-size", "512")
          .set("large-object-size", "192");
  static final LaneObject FRESH = FIXTURE.newObject().bytes(200);

  private final Sample sample =
      FIXTURE.sample(lane -> Findings.withData(lane, FRESH, stamp(lane), "overwritten"));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          lane.hold(FRESH, lane.allocate(FRESH));
          lane.mutator().setLong(lane.get(FRESH), lane.dataOffset(), stamp(lane));
        });
  }

  @Actor
  public void sweeper() {
    sample.act(1, Lane::step);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static long stamp(Lane lane) {
    return 1L + lane.pick(Integer.MAX_VALUE);
  }
}
