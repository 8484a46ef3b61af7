package dev.tricolor.stress.internal.explorer.trial;

/**
 * What a collector and its barriers do. It only weights the generator, and rules nothing out.
 *
 * @param generational whether it has young collections
 * @param concurrent whether it works beside the mutators
 * @param snapshot whether its marker scans the roots only once, so that a local can hide an object
 * @param busyLoads whether a barrier works on loads beside it, so that two loads can race
 * @param markingState whether a marking barrier has a side table, whose entries outlive a marking
 * @param parallel whether it can have several workers
 * @param movesConcurrently whether objects move while mutators run
 * @param severalCycles whether a whole cycle of one kind can run inside one of another
 */
public record Repertoire(
    boolean generational,
    boolean concurrent,
    boolean snapshot,
    boolean busyLoads,
    boolean markingState,
    boolean parallel,
    boolean movesConcurrently,
    boolean severalCycles) {}
