package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Age.YOUNG;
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
 * The hash shares the header with the forwarding pointer. The object is young, so it has none yet.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators ask for the first hash of an object that they race to move")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Both got the hash that the object still has.")
@Outcome(
    id = ".*, (hash changed|lost|stale)",
    expect = FORBIDDEN,
    desc = "A hash went to a copy that lost, or to the original.")
@State
public class HashingRace {
  static final Fixture FIXTURE = Needs.evacuation(2);
  static final LaneObject PARENT = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(YOUNG, WHITE).in(PARENT, 0).in(PARENT, 1);

  private int first;
  private int second;
  private final Sample sample = FIXTURE.sample(this::inspect);

  @Actor
  public void one() {
    sample.act(0, lane -> first = hash(lane, 0));
  }

  @Actor
  public void other() {
    sample.act(1, lane -> second = hash(lane, 1));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static int hash(Lane lane, int field) {
    return lane.mutator().identityHash(lane.mutator().load(lane.get(PARENT), field));
  }

  private String inspect(Lane lane) {
    String fate = lane.fateOf(ITEM);
    return fate.equals(Lane.KEPT) && (first != second || first != hash(lane, 0))
        ? "hash changed"
        : fate;
  }
}
