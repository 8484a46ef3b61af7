package dev.tricolor.stress.internal.jcstress.race;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.internal.deque.StealingDeque;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.fixture.Sample;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The deque is the kit's. The owner pushes one task or two, and then pops until it finds none. */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("a worker pops its last tasks while another steals them")
@Outcome(
    id = ".*, all popped",
    expect = ACCEPTABLE,
    desc = "The thief came too early, or lost the race.")
@Outcome(
    id = ".*, some stolen",
    expect = ACCEPTABLE,
    desc = "The thief won a task, and the owner did not get it too.")
@Outcome(
    id = ".*, lost or doubled",
    expect = FORBIDDEN,
    desc = "A task was taken twice, or by neither.")
@State
public class DequeRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2).needs(Needs::stealing, "the collector has no work stealing");

  private static final ArenaLayout ARENA = Needs.arena(4096);
  private static final StealingDeque DEQUE = StealingDeque.reserve(ARENA, "deque", 8);

  // No other sum of these, taken up to four times, is the same.
  private static final long FIRST = 1;
  private static final long SECOND = 16;

  static {
    ARENA.initialize();
  }

  private long missing;
  private long stolen;
  private final Sample sample =
      FIXTURE.sample(
          lane ->
              missing != stolen ? "lost or doubled" : stolen == 0 ? "all popped" : "some stolen");

  @Actor
  public void owner() {
    sample.act(
        0,
        lane -> {
          long sum = DEQUE.push(FIRST) ? FIRST : 0;
          sum += lane.pick(2) == 0 && DEQUE.push(SECOND) ? SECOND : 0;
          for (long task = DEQUE.pop(); task != 0; task = DEQUE.pop()) {
            sum -= task;
          }
          missing = sum;
        });
  }

  @Actor
  public void thief() {
    sample.act(1, lane -> stolen = DEQUE.steal() + DEQUE.steal());
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }
}
