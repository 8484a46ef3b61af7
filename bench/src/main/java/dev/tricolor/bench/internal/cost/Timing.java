package dev.tricolor.bench.internal.cost;

import java.io.Serializable;
import java.util.List;

/**
 * What one JVM measured.
 *
 * @param nanos for each store of a thread
 * @param batches how many were timed
 * @param compiled whether the timed loop ran the optimising compiler's code throughout
 * @param slowedBy what the JVM or the system denied the heap
 */
record Timing(double nanos, long batches, boolean compiled, List<String> slowedBy)
    implements Serializable {}
