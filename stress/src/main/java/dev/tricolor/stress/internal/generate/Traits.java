package dev.tricolor.stress.internal.generate;

/**
 * What a collector was seen to do. They only weight the generator, and rule nothing out.
 *
 * @param generational whether it has young collections
 * @param concurrent whether it works beside the mutators
 */
public record Traits(boolean generational, boolean concurrent) {}
