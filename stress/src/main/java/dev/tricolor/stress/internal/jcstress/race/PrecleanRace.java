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

/**
 * JDK-8079315. The mutator stores to a slot and then tests its card, and the precleaner cleans the
 * card and then reads the slot. Without a StoreLoad fence on each side, each can miss the other's
 * store.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator stores on a dirty card while the precleaner cleans it")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "The precleaner saw the slot, or the barrier dirtied the card again.")
@Outcome(
    id = ".*, lost",
    expect = FORBIDDEN,
    desc = "The card was left clean, yet its scan had missed the store.")
@State
public class PrecleanRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2).during(Step.Kind.PRECLEAN).needs(Needs::cards, Needs.NO_CARDS);
  static final LaneObject HOLDER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(OLD, WHITE).heldBy(0);

  static {
    FIXTURE.before(1, lane -> lane.dirtyCard(HOLDER));
  }

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM));

  @Actor
  public void mutator() {
    sample.act(0, lane -> lane.mutator().store(lane.get(HOLDER), 0, lane.take(ITEM)));
  }

  @Actor
  public void precleaner() {
    sample.act(1, lane -> lane.preclean(HOLDER));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
