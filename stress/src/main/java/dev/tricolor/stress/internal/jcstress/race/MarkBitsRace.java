package dev.tricolor.stress.internal.jcstress.race;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.fixture.Lane;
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
 * Each marks an object of its own, and both mark a third that reaches into the next word. The
 * bitmap is the kit's, over addresses that stand for nothing.
 */
@JCStressTest
@JCStressMeta(Fixture.class)
@Description("two workers mark objects whose bits share a word")
@Outcome(
    id = ".*, (one|other) won",
    expect = ACCEPTABLE,
    desc = "No bit was lost, and one worker won the shared object.")
@Outcome(
    id = ".*, (both|neither) won",
    expect = FORBIDDEN,
    desc = "The shared object would be scanned twice, or never.")
@Outcome(
    id = ".*, mark lost",
    expect = FORBIDDEN,
    desc = "One worker's write to the word undid the other's.")
@State
public class MarkBitsRace {
  static final Fixture FIXTURE =
      Fixture.forActors(2)
          .needs(Needs::sharedMarkBits, "no two threads of this collector set mark bits");

  private static final int BYTES = 24;

  /** The bytes that one word of the bitmap covers. A lane has two. */
  private static final int WORD = 512;

  private static final ArenaLayout ARENA = Needs.arena(2L * WORD * Lane.MAX_LANES);
  private static final MarkBits MARKS = MarkBits.reserve(ARENA);

  static {
    ARENA.initialize();
    FIXTURE.before(0, lane -> MARKS.clear(start(lane), start(lane) + 2 * WORD));
  }

  private boolean oneWon;
  private boolean otherWon;
  private final Sample sample = FIXTURE.sample(this::inspect);

  @Actor
  public void one() {
    sample.act(0, lane -> oneWon = mark(lane, 0));
  }

  @Actor
  public void other() {
    sample.act(1, lane -> otherWon = mark(lane, BYTES));
  }

  @Arbiter
  public void judge(LL_Result result) {
    sample.report(result);
  }

  private static long start(Lane lane) {
    return ARENA.heap().start() + 2L * WORD * lane.number();
  }

  private static boolean mark(Lane lane, int own) {
    MARKS.mark(start(lane) + own, BYTES, /* alone= */ false);
    return MARKS.mark(start(lane) + WORD - 8, BYTES, /* alone= */ false);
  }

  private String inspect(Lane lane) {
    if (MARKS.bits().bytesSet(start(lane), start(lane) + 2 * WORD) != 3 * BYTES) {
      return "mark lost";
    }
    return oneWon ? (otherWon ? "both won" : "one won") : (otherWon ? "other won" : "neither won");
  }
}
