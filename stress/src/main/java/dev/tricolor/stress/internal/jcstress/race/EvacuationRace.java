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
 * The collector moves a region at a time, so a sample is its whole step against sixteen objects.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator loads objects and writes to them while the collector moves them")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Whoever lost the race for an object went on with the winner's copy.")
@Outcome(
    id = ".*, (write lost|lost|stale)",
    expect = FORBIDDEN,
    desc = "The collector's copy replaced one that had the write.")
@State
public class EvacuationRace {
  static final int COUNT = 16;
  static final Fixture FIXTURE = Needs.evacuation(2);
  static final LaneObject TABLE = FIXTURE.array(OLD, BLACK, COUNT);
  static final List<LaneObject> ITEMS =
      IntStream.range(0, COUNT).mapToObj(i -> FIXTURE.object(OLD, WHITE).in(TABLE, i)).toList();

  private final Sample sample = FIXTURE.sample(EvacuationRace::inspect);

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          for (int i = 0; i < COUNT; i++) {
            Write.addOne(lane, lane.mutator().loadElement(lane.get(TABLE), i));
          }
        });
  }

  @Actor
  public void collector() {
    sample.act(1, Lane::finishStep);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static String inspect(Lane lane) {
    return ITEMS.stream()
        .map(item -> Findings.withData(lane, item, 1, "write lost"))
        .reduce(Lane.KEPT, Findings::ifKept);
  }
}
