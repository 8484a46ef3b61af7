package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.Barrier;

/** Does nothing. It is sound only for a collector that needs no barrier. */
public record NoBarrier() implements Barrier {}
