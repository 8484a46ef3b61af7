package dev.tricolor.mutator;

/** Runs at most once for an unreachable object, on the heap's finalizer thread. */
@FunctionalInterface
public interface Finalizer {
  /** Storing the object anywhere reachable resurrects it. */
  void run(Mutator mutator, long object);
}
