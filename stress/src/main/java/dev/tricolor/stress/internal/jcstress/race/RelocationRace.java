package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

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

/**
 * Each reaches the object by a slot of its own, so that both load barriers take their slow path.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators race to move an object, and each then writes to it")
@Outcome(id = ".*, kept", expect = ACCEPTABLE, desc = "One copy won, and has both writes.")
@Outcome(
    id = ".*, (write lost|lost|stale)",
    expect = FORBIDDEN,
    desc = "A mutator wrote to a copy that lost, or to the original.")
@State
public class RelocationRace {
  static final Fixture FIXTURE = Needs.evacuation(2);
  static final LaneObject PARENT = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(PARENT, 0).in(PARENT, 1);

  private final Sample sample =
      FIXTURE.sample(lane -> Findings.withData(lane, ITEM, 1L << 32 | 1, "write lost"));

  @Actor
  public void one() {
    sample.act(
        0,
        lane ->
            lane.mutator().setInt(lane.mutator().load(lane.get(PARENT), 0), lane.dataOffset(), 1));
  }

  @Actor
  public void other() {
    sample.act(
        1,
        lane ->
            lane.mutator()
                .setInt(lane.mutator().load(lane.get(PARENT), 1), lane.dataOffset() + 4, 1));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
