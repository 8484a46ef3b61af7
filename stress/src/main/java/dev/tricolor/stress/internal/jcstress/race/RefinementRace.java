package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.OLD;
import static dev.tricolor.stress.fixture.Age.YOUNG;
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

/** JDK-8014555: the race of {@link PrecleanRace}, with the next young collection as its victim. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator stores a young object on a dirty card while refinement cleans it")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Refinement saw the slot, or the card was dirtied again.")
@Outcome(
    id = ".*, (lost|stale)",
    expect = FORBIDDEN,
    desc = "Nothing remembered the slot, so the young collection missed it.")
@State
public class RefinementRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2).needs(Needs::refinement, "no barrier refines");
  static final LaneObject HOLDER = FIXTURE.object(OLD, BLACK);
  static final LaneObject ITEM = FIXTURE.object(YOUNG, WHITE).heldBy(0);

  private final Sample sample = FIXTURE.sample(lane -> lane.fateOf(ITEM, HOLDER, 0));

  @Actor
  public void mutator() {
    sample.act(0, lane -> lane.mutator().store(lane.get(HOLDER), 0, lane.take(ITEM)));
  }

  /** Refinement takes every dirty card, so each is dirtied only when its turn has come. */
  @Actor
  public void refiner() {
    sample.act(
        1,
        lane -> {
          lane.dirtyCard(HOLDER);
          lane.refine();
        });
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
