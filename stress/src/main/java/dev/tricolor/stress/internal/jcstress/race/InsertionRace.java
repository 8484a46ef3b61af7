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
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * The object that incremental update must not lose. The holder is black already, or is scanned
 * during the sample, or is both marked and scanned during it.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator stores a white object in a holder that the marker is scanning")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The marker saw the store, or a barrier told it of the object or its holder.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "The only path to a white object lay behind a black one.")
@State
public class InsertionRace {
  static final Fixture FIXTURE = Fixture.forActors(2).from(Step.Kind.MARK);
  static final LaneObject SCANNED = FIXTURE.object(OLD, BLACK);
  static final LaneObject MARKED = FIXTURE.object(OLD, GREY);
  static final LaneObject UNMARKED = FIXTURE.object(OLD, WHITE).in(MARKED, 1).heldBy(0);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).heldBy(0);
  static final List<LaneObject> HOLDERS = List.of(SCANNED, MARKED, UNMARKED);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, holder(lane), 0));

  @Actor
  public void mutator() {
    sample.act(0, lane -> Write.any(lane, lane.get(holder(lane)), 0, lane.take(ITEM)));
  }

  @Actor
  public void marker() {
    sample.act(1, Lane::step);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static LaneObject holder(Lane lane) {
    return HOLDERS.get(lane.pick(HOLDERS.size()));
  }
}
