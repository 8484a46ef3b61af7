package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Rounds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * The jcstress test: one sample is one round of the race that this JVM was started for. The rounds
 * share a heap, so the stride must be one sample.
 */
@JCStressTest
@Outcome(id = "ok: .*", expect = Expect.ACCEPTABLE, desc = Round.RACED)
@Outcome(id = "idle: .*", expect = Expect.ACCEPTABLE, desc = Round.IDLE)
@Outcome(id = "note: .*", expect = Expect.ACCEPTABLE_INTERESTING, desc = "Sound, but notable.")
@Outcome(id = "fault: .*", expect = Expect.FORBIDDEN, desc = "A fault.")
@State
public class Round {
  static final String RACED = "The threads raced, and nothing went wrong.";
  static final String IDLE = "Nothing raced.";

  /** jcstress can pass nothing to a state's constructor. */
  private static @Nullable Rounds shared;

  private final Rounds rounds = Objects.requireNonNull(shared, "run it by 'tricolor stress'");

  public Round() {
    rounds.prepare();
  }

  static void use(Rounds rounds) {
    shared = rounds;
  }

  @Actor
  public void one() {
    rounds.act(0);
  }

  @Actor
  public void two() {
    rounds.act(1);
  }

  @Arbiter
  public void judge(L_Result result) {
    result.r1 = rounds.judge().toString();
  }
}
