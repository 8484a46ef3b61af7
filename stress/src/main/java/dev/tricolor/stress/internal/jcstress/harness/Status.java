package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.support.internal.text.Prose;

/** How one stress test ended. */
public enum Status {
  /** Enough samples raced, and none went wrong. */
  PASSED,
  FAULT,
  /** Sound, but the property that the test looks for does not hold. */
  NOTED,
  /** The test has no bearing on this collector and these barriers. */
  NOT_APPLICABLE,
  /** The test applies, but the machine or the budget did not let it run. */
  SKIPPED,
  TOO_FEW_SAMPLES,
  /** A fork gave no result, or could not set the heap up. */
  UNFINISHED;

  /** Whether the test applies and yet has no answer. */
  public boolean isOpen() {
    return this == SKIPPED || this == TOO_FEW_SAMPLES || this == UNFINISHED;
  }

  @Override
  public String toString() {
    return Prose.spelling(this);
  }
}
