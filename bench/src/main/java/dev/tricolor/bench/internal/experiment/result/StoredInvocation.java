package dev.tricolor.bench.internal.experiment.result;

/**
 * The stored result of one cell in one round.
 *
 * @param key a digest of the cell and of all code and files that it ran
 * @param round from 1
 * @param attempts how often it ran, being disturbed each time but perhaps the last
 * @param disturbed whether other processes used too much CPU in the attempt that was kept
 */
public record StoredInvocation(
    int format,
    String key,
    int round,
    Cell cell,
    long heapBytes,
    Environment environment,
    int attempts,
    boolean disturbed,
    JvmResult outcome) {}
