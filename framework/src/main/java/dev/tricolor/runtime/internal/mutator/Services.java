package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.runtime.internal.world.Machine;

/** What all the mutators of a heap share. */
record Services(
    Machine machine,
    Allocator allocator,
    Handles handles,
    Constants constants,
    Demographics demographics,
    Monitors monitors,
    Finalization finalization) {}
