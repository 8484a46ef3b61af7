package dev.tricolor.stress.internal.explorer.scenario;

import java.util.List;
import java.util.stream.Stream;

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

  /** The same, which also holds these nodes from the start. */
  public Routine holding(List<Integer> more) {
    return new Routine(Stream.concat(held.stream(), more.stream()).distinct().toList(), ops);
  }

  public Routine doing(List<Op> others) {
    return new Routine(held, others);
  }
}
