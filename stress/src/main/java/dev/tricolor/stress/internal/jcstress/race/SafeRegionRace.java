package dev.tricolor.stress.internal.jcstress.race;

import static dev.tricolor.stress.fixture.Age.YOUNG;
import static dev.tricolor.stress.fixture.Colour.WHITE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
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
 * Each time it counts in a young object. If it ever runs during a pause, it counts in a dead copy.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a mutator keeps leaving a safe region while another collects")
@Outcome(
    id = ".*, kept",
    expect = ACCEPTABLE,
    desc = "It waited for every pause, and found its local updated.")
@Outcome(
    id = ".*, (count lost|lost|stale)",
    expect = FORBIDDEN,
    desc = "It ran while the collector moved its object.")
@State
public class SafeRegionRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2).needs(Needs::moving, "the collector moves nothing");
  static final LaneObject ITEM = FIXTURE.object(YOUNG, WHITE).heldBy(0);

  private volatile boolean collected;
  private long count;
  private final Sample sample =
      FIXTURE.sample(lane -> Findings.withData(lane, ITEM, count, "count lost"));

  @Actor
  public void mutator() {
    sample.act(
        0,
        lane -> {
          Mutator mutator = lane.mutator();
          do {
            mutator.enterSafeRegion();
            mutator.leaveSafeRegion();
            Write.addOne(lane, lane.get(ITEM));
            count++;
          } while (!collected);
        });
  }

  @Actor
  public void collector() {
    sample.act(
        1,
        lane -> {
          try {
            lane.collect(Collect.YOUNG);
          } finally {
            collected = true;
          }
        });
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
