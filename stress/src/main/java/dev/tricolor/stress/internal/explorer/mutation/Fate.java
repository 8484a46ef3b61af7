package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.model.MemoryModel;
import java.util.Optional;

/**
 * What a search made of a mutant.
 *
 * @param detail the kind of fault, or why the mutant was not checked; otherwise empty
 * @param executions until it was caught, or in all
 */
public record Fate(
    Mutant mutant, Status status, Optional<Finding> finding, String detail, long executions) {

  /** None of these says that a mutant is sound. */
  public enum Status {
    CAUGHT,
    NONE_FOUND,
    /** No execution reached the changed line. */
    NEVER_RAN,
    NOT_CHECKED
  }

  public Optional<MemoryModel> model() {
    return finding.map(Finding::model);
  }
}
