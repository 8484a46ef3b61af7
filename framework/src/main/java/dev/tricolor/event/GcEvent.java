package dev.tricolor.event;

/**
 * Something that a collector did. Times are nanoseconds since the heap was opened. Events of one
 * collection share its {@code id}.
 */
public interface GcEvent {
  /**
   * The world was stopped.
   *
   * @param name as HotSpot logs it after "Pause", such as "Young" or "Initial Mark"
   * @param cause such as "Allocation Failure"; empty for a step of a concurrent cycle
   * @param nanos from the request to stop until release
   * @param safepointNanos the part of that spent waiting for threads to stop
   */
  record Pause(
      int id,
      String name,
      String cause,
      long start,
      long nanos,
      long safepointNanos,
      long usedBefore,
      long usedAfter,
      long capacity)
      implements GcEvent {}

  /** A part of a pause, or a phase that ran beside the mutators. */
  record Phase(int id, String name, boolean concurrent, long start, long nanos)
      implements GcEvent {}

  /** A collection ended: a stop-the-world one or a whole concurrent cycle. */
  record Collected(int id, String kind, String cause, long used) implements GcEvent {}

  /**
   * One mutator was held up outside a pause.
   *
   * @param reason such as "Handshake", "Pacing" or "Incremental Work"
   */
  record Stall(String reason, long start, long nanos) implements GcEvent {}

  /** A measurement, named in lower camel case with its unit, such as "promotedBytes". */
  record Figure(int id, String name, double value, Combine combine) implements GcEvent {}

  /** A policy's choice, and its reason. */
  record Decision(int id, long time, String what, String why) implements GcEvent {}

  /** How the values of one figure combine over a run. */
  enum Combine {
    /** They are added up, as bytes promoted are. */
    SUM,
    /** Their mean counts, as for a percentage. */
    MEAN,
    /** The highest counts. */
    MAX
  }
}
