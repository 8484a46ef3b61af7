package dev.tricolor.workload.internal.stage;

/** A program with threads of its own, which must leave the heap before it can be closed. */
public interface Closing {
  /** On the main thread, once the run has ended or failed. It may leave that in a safe region. */
  void close();
}
