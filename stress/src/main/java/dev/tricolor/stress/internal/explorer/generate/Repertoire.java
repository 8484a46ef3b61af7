package dev.tricolor.stress.internal.explorer.generate;

/**
 * What a collector was seen to do. They only weight the generator, and rule nothing out.
 *
 * @param generational whether it has young collections
 * @param concurrent whether it works beside the mutators
 * @param snapshot whether its marker scans the roots only once, so that a local can hide an object
 * @param busyLoads whether a barrier works on loads beside it, so that two loads can race
 */
public record Repertoire(
    boolean generational, boolean concurrent, boolean snapshot, boolean busyLoads) {}
