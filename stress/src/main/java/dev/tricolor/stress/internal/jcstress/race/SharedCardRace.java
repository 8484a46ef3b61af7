package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Colour.BLACK;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.schedule.Step;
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

/** Each mutator may rely on a card that the other has dirtied, and that is about to be cleaned. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators store on one dirty card while the precleaner cleans it")
@Outcome(
    id = ".*, kept and kept",
    expect = ACCEPTABLE,
    desc = "The last scan of the card came after both stores.")
@Outcome(
    id = ".*lost.*",
    expect = FORBIDDEN,
    desc = "The card was left clean, yet its scan had missed a store.")
@State
public class SharedCardRace {
  static final Fixture FIXTURE =
      Fixture.forActors(3).during(Step.Kind.PRECLEAN).needs(Needs::cards, Needs.NO_CARDS);
  static final LaneObject HOLDER = FIXTURE.object(OLD, BLACK);
  static final LaneObject LEFT = FIXTURE.object(OLD, WHITE).heldBy(0);
  static final LaneObject RIGHT = FIXTURE.object(OLD, WHITE).heldBy(1);

  static {
    FIXTURE.before(2, lane -> lane.dirtyCard(HOLDER));
  }

  private final Sample sample =
      FIXTURE.sample(lane -> lane.fateOf(LEFT) + " and " + lane.fateOf(RIGHT));

  @Actor
  public void left() {
    sample.act(0, lane -> lane.mutator().store(lane.get(HOLDER), 0, lane.take(LEFT)));
  }

  @Actor
  public void right() {
    sample.act(1, lane -> lane.mutator().store(lane.get(HOLDER), 1, lane.take(RIGHT)));
  }

  @Actor
  public void precleaner() {
    sample.act(2, lane -> lane.preclean(HOLDER));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
