package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.YOUNG;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.fixture.Lane;
import dev.tricolor.stress.fixture.LaneObject;
import dev.tricolor.stress.fixture.Sample;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * A whole young collection. Both actors' frames hold the same objects in the same order, and each
 * worker claims one frame. So the worker behind catches up, and from then on competes for every
 * header. A sample has raced only if both workers copied something.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two workers evacuate the same objects into their PLABs")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "Each object has one copy, with its contents.")
@Outcome(
    id = ".*, stale",
    expect = FORBIDDEN,
    desc = "Both workers installed a copy of one object.")
@Outcome(
    id = ".*, (lost|contents lost)",
    expect = FORBIDDEN,
    desc = "The collection ended before an object was copied whole.")
@State
public class ForwardingRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2)
          .withSecondWorker()
          .needs(Needs::parallelEvacuation, "the collector has no parallel evacuation");
  static final List<LaneObject> PARENTS =
      Stream.generate(() -> FIXTURE.object(YOUNG, WHITE).heldBy(0, 1)).limit(128).toList();
  static final List<LaneObject> CHILDREN =
      PARENTS.stream().map(parent -> FIXTURE.object(YOUNG, WHITE).in(parent, 0)).toList();

  static {
    FIXTURE.before(0, lane -> PARENTS.forEach(parent -> Write.addOne(lane, lane.get(parent))));
  }

  private final Sample sample = FIXTURE.sample(ForwardingRace::inspect);

  @Actor
  public void leader() {
    sample.act(0, lane -> lane.collect(Collect.YOUNG));
  }

  @Actor
  public void worker() {
    sample.act(1, Lane::work);
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static String inspect(Lane lane) {
    String fate = Lane.KEPT;
    for (int i = 0; i < PARENTS.size() && fate.equals(Lane.KEPT); i++) {
      fate =
          Findings.ifKept(
              lane.fateOf(CHILDREN.get(i), PARENTS.get(i), 0),
              Findings.withData(lane, PARENTS.get(i), 1, "contents lost"));
    }
    return fate;
  }
}
