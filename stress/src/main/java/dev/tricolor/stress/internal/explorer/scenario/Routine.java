package dev.tricolor.stress.internal.explorer.scenario;

import java.util.List;

/**
 * What one mutator does.
 *
 * @param held the nodes in its frame at the start
 */
public record Routine(List<Integer> held, List<Op> ops) {
  public Routine {
    held = List.copyOf(held);
    ops = List.copyOf(ops);
  }
}
