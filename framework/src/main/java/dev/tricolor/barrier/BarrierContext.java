package dev.tricolor.barrier;

/** The thread on whose behalf a hook runs. */
public interface BarrierContext {
  /** A small number that no other attached thread has. */
  int id();
}
