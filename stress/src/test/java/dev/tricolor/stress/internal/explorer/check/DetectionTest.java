package dev.tricolor.stress.internal.explorer.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.stress.Check;
import dev.tricolor.stress.model.MemoryModel;
import org.junit.jupiter.api.Test;

/** What the checker notices, and what it says when it notices nothing. */
class DetectionTest {
  private static final String OVERWRITE =
      """
      record A 1
      record X 0
      link A.0 X
      mutator A
        load A.0
        store A.0 null
      mutator A
        exchange A.0 A
      cycles concurrent
      """;

  @Test
  void aStalePointer() {
    assertThat(story(Oddities.OffByAWord.class))
        .startsWith("Stale pointer to")
        .contains("points to no object");
  }

  @Test
  void aLostWrite() {
    assertThat(story(Oddities.KeepsOldValues.class))
        .startsWith("Lost write to")
        .contains("but it should be");
  }

  @Test
  void aWildAccess() {
    assertThat(story(Oddities.ReadsNull.class))
        .startsWith("Invalid access")
        .contains("is outside the heap", "Oddities.java:");
  }

  @Test
  void aBrokenInvariantOfTheUsersOwn() {
    assertThat(story(Oddities.ForbidsSelfLoops.class))
        .containsPattern("(?s)^Broken invariant at (\\w) .* \\1 points to itself");
  }

  @Test
  void aBarrierThatThrows() {
    assertThat(story(Oddities.Throws.class))
        .startsWith("Exception")
        .contains("no stores today", "Oddities.java:");
    assertThat(story(Oddities.Recurses.class)).contains("StackOverflowError");
  }

  @Test
  void aBarrierThatNeverReturns() {
    assertThat(story(Oddities.Loops.class)).startsWith("Livelock").contains("never leaves a loop");
    assertThat(story(Oddities.NeverUnlocks.class))
        .startsWith("Livelock")
        .contains("Oddities.java:");
  }

  @Test
  void aSpinLockThatIsReleasedIsNoLivelock() {
    Check.of("concurrent", Oddities.Unlocks.class)
        .barrier("satb")
        .executions(600)
        .assertNoneFound();
  }

  @Test
  void twoMutatorsMayLogTheSameOldValue() {
    Check.of("concurrent").scenario(OVERWRITE).executions(1000).assertNoneFound();
  }

  @Test
  void aCleanVerdictSaysWhatWasAndWasNotCovered() {
    Check.Result result =
        Check.of("concurrent").scenario(OVERWRITE).memory(MemoryModel.SC).executions(800).run();

    assertThat(result.executions()).isEqualTo(800);
    assertThat(result.text())
        .contains("exhaustive       the scenario", "preemption", "sampled", "not modelled")
        .contains("hooks never run  Satb.afterWeakLoad")
        .doesNotContain("correct", "TSO", "Warning");
  }

  @Test
  void aBudgetThatCompletesNoBoundClaimsNone() {
    assertThat(Check.of("concurrent").executions(20).run().text())
        .contains("exhaustive       nothing", "search for longer");
  }

  @Test
  void stateOutsideMemoryGetsAWarning() {
    assertThat(Check.of("epsilon", Oddities.Counts.class).executions(20).run().text())
        .contains("keeps state outside Memory (Oddities.Counts.STORES)");
  }

  @Test
  void oneLineInATestFailsWithTheStory() {
    assertThatThrownBy(() -> Check.of("serial").barrier("none").assertNoneFound())
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("Lost object");
  }

  private static String story(Class<? extends Barrier> barrier) {
    Check.Result result = Check.of("concurrent", barrier).barrier("satb").run();
    assertThat(result.memory()).as(result.text()).contains(MemoryModel.SC);
    assertThat(result.steps()).as(result.text()).hasSizeBetween(1, 12);
    return result.text();
  }
}
