package dev.tricolor.gc.schedule;

import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One step of a concurrent {@link Cycle}. */
public sealed interface Step {
  /** Runs with the world stopped. */
  record Pause(String name, Runnable body) implements Step {}

  /** Runs for each mutator in turn, with only that one stopped. */
  record Handshake(Consumer<MutatorThread> action) implements Step {}

  /**
   * Runs beside the mutators, a slice at a time.
   *
   * @param begin runs once, before the first slice
   * @param work does a slice, and answers whether the step is complete. It must not poll.
   */
  record Concurrent(String name, Runnable begin, Predicate<Slice> work) implements Step {}

  static Step pause(String name, Runnable body) {
    return new Pause(name, body);
  }

  static Step handshake(Consumer<MutatorThread> action) {
    return new Handshake(action);
  }

  /** A concurrent step that is one slice, however long. */
  static Step atOnce(String name, Runnable work) {
    return new Concurrent(name, work, slice -> true);
  }

  static Step concurrently(String name, Predicate<Slice> work) {
    return new Concurrent(name, () -> {}, work);
  }

  static Step concurrently(String name, Runnable begin, Predicate<Slice> work) {
    return new Concurrent(name, begin, work);
  }
}
