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
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * The holders have 32, 128 or 512 bytes, so that they meet in one byte or word of whatever a
 * barrier keeps for each slot, object or card. Now and then a null follows, in the next field.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two mutators store young objects in old ones whose metadata is adjacent")
@Outcome(id = ".*, kept and kept", expect = ACCEPTABLE, desc = "Both stores were remembered.")
@Outcome(
    id = ".*(lost|stale).*",
    expect = FORBIDDEN,
    desc = "The record of one store undid that of another.")
@State
public class NeighboursRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2).needs(Needs::remembering, "the collector has no remembered set");
  static final List<LaneObject> HOLDERS =
      IntStream.of(32, 32, 128, 128, 512, 512)
          .mapToObj(bytes -> FIXTURE.object(OLD, BLACK).bytes(bytes))
          .toList();
  static final LaneObject LEFT = FIXTURE.object(YOUNG, WHITE).heldBy(0);
  static final LaneObject RIGHT = FIXTURE.object(YOUNG, WHITE).heldBy(1);

  private final Sample sample =
      FIXTURE.sample(
          lane ->
              lane.fateOf(LEFT, holder(lane, 0), 0)
                  + " and "
                  + lane.fateOf(RIGHT, holder(lane, 1), 0));

  @Actor
  public void left() {
    sample.act(0, lane -> store(lane, holder(lane, 0), LEFT));
  }

  @Actor
  public void right() {
    sample.act(1, lane -> store(lane, holder(lane, 1), RIGHT));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static LaneObject holder(Lane lane, int side) {
    return HOLDERS.get(2 * lane.pick(3) + side);
  }

  private static void store(Lane lane, LaneObject holder, LaneObject item) {
    lane.mutator().store(lane.get(holder), 0, lane.take(item));
    if (lane.pick(8) == 0) {
      lane.mutator().store(lane.get(holder), 1, 0);
    }
  }
}
