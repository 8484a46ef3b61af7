package dev.tricolor.workload;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.Optional;
import java.util.OptionalLong;

/** A workload with its parameters, run once on one heap. All calls come from the main mutator. */
public interface Program {
  /** Untimed, once: defines types and builds what all iterations share. */
  default void setUp(Stage stage, Mutator main) {}

  /** Untimed, before every iteration: drops or restores what the last one left. */
  default void prepare(Stage stage, Mutator main) {}

  /**
   * One timed iteration. Its final roots stay held when it returns.
   *
   * @return a checksum that depends on the parameters and the seed, never on the collector, the
   *     schedule or earlier iterations
   */
  String iterate(Stage stage, Mutator main);

  /** Whether objects of this type are the workload's, rather than a replayer's bookkeeping. */
  default boolean counts(Type type) {
    return true;
  }

  /** What the program was read from, if that was a file. */
  default Optional<Input> input() {
    return Optional.empty();
  }

  /** Facts about an input file, known after an iteration. */
  interface Input {
    /** A trace's allocations, or a dump's instances and arrays. */
    long objects();

    /** The size that the file gave this object. Present for traces only, and then even for null. */
    OptionalLong declaredBytes(Mutator mutator, long object);
  }
}
