package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.mutator.Mutator;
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
 * golang/go 9984. Allocation itself must order a new object's header and zeroes before any store
 * that publishes it. The stamp comes afterwards, and is what a later round could find there.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator publishes a new object with no fence while another reads it")
@Outcome(id = ".*, unseen", expect = ACCEPTABLE, desc = "The reader came first.")
@Outcome(id = ".*, (blank|stamped)", expect = ACCEPTABLE, desc = "The reader saw a whole object.")
@Outcome(
    id = ".*, garbage",
    expect = FORBIDDEN,
    desc = "The reader saw what the memory held before the allocation.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The new object did not survive the next collection.")
@State
public class PublicationRace {
  static final Fixture FIXTURE = Fixture.forActors(2);
  static final LaneObject BOX = FIXTURE.object(OLD, BLACK);
  static final LaneObject FRESH = FIXTURE.newObject();

  private String seen = "unseen";
  private final Sample sample =
      FIXTURE.sample(lane -> Findings.ifKept(lane.fateOf(FRESH, BOX, 0), seen));

  @Actor
  public void publisher() {
    sample.act(
        0,
        lane -> {
          long fresh = lane.allocate(FRESH);
          lane.mutator().store(lane.get(BOX), 0, fresh);
          lane.mutator().setLong(fresh, lane.dataOffset(), stamp(lane));
        });
  }

  @Actor
  public void reader() {
    sample.act(
        1,
        lane -> {
          Mutator mutator = lane.mutator();
          long fresh = mutator.load(lane.get(BOX), 0);
          if (fresh != 0) {
            long data = mutator.getLong(fresh, lane.dataOffset());
            boolean whole =
                mutator.typeOf(fresh).equals(mutator.typeOf(lane.get(BOX)))
                    && mutator.load(fresh, 0) == 0;
            seen =
                whole && data == 0 ? "blank" : whole && data == stamp(lane) ? "stamped" : "garbage";
          }
        });
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static long stamp(Lane lane) {
    return 1L + lane.pick(Integer.MAX_VALUE);
  }
}
