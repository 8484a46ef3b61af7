package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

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
 * The lock's bits share the header with the forwarding pointer, and must end up in the one copy.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators lock an object that they race to move, and count in it")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Both locked the same copy, one after the other.")
@Outcome(
    id = ".*, (count lost|lost|stale)",
    expect = FORBIDDEN,
    desc = "Each held the lock of another copy.")
@State
public class LockingRace {
  static final Fixture FIXTURE = Needs.evacuation(2);
  static final LaneObject PARENT = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(PARENT, 0).in(PARENT, 1);

  private final Sample sample =
      FIXTURE.sample(lane -> Findings.withData(lane, ITEM, 2, "count lost"));

  @Actor
  public void one() {
    sample.act(0, lane -> count(lane, 0));
  }

  @Actor
  public void other() {
    sample.act(1, lane -> count(lane, 1));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static void count(Lane lane, int field) {
    lane.hold(ITEM, lane.mutator().load(lane.get(PARENT), field));
    lane.mutator().lock(lane.get(ITEM));
    Write.addOne(lane, lane.get(ITEM));
    lane.mutator().unlock(lane.get(ITEM));
  }
}
