package dev.tricolor.stress.internal.explorer.zoo;

import java.util.List;
import java.util.Optional;

/**
 * What the search made of one specimen.
 *
 * @param listed the model under which it should show, and under no stronger one
 * @param memory the one that was reported, if a fault was
 * @param executions until it was found: the median over the seeds
 * @param seconds the same in time
 * @param steps the length of its story
 */
public record SpecimenResult(
    String name,
    String collector,
    String listed,
    Optional<String> memory,
    boolean asListed,
    long executions,
    double seconds,
    int steps,
    List<Attempt> seeds,
    List<Twin> twins) {
  /** One search of the faulty variant, until it found a fault or its budget ended. */
  public record Attempt(long seed, boolean fault, long executions, double seconds) {}

  /** A variant in which nothing should be found. */
  public record Twin(String subject, boolean fault, long executions, double seconds) {}
}
