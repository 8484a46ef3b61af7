package example;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.GREY;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.schedule.Step;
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

/** The textbook way to lose an object. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator moves a white object from a grey holder to a black one")
@Outcome(id = ".*, kept", expect = ACCEPTABLE, desc = "The marker or a barrier saw the object.")
@Outcome(id = ".*, (lost|stale)", expect = FORBIDDEN, desc = "It moved behind the marker's back.")
@State
public class MoveRace {
  static final Fixture FIXTURE = Fixture.forActors(2).during(Step.Kind.MARK);
  static final LaneObject FROM = FIXTURE.object(OLD, GREY);
  static final LaneObject TO = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).in(FROM, 0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, TO, 0));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          Mutator mutator = lane.mutator();
          mutator.store(lane.get(TO), 0, mutator.load(lane.get(FROM), 0));
          mutator.store(lane.get(FROM), 0, 0);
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
