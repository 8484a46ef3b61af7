package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.model.MemoryModel;
import java.util.List;

/**
 * The cheapest changes to some barriers under which a search finds nothing, for one memory model.
 *
 * @param needed false if nothing was found in the barriers as they are
 * @param candidates each is one change or two, and all cost the same
 */
public record Advice(MemoryModel model, boolean needed, List<Candidate> candidates) {
  /** Changes that go together, and the executions in which they showed no fault. */
  public record Candidate(List<Mutant> changes, long executions) {}
}
