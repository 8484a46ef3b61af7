package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.Access;
import dev.tricolor.runtime.internal.object.ShapeTable;

/**
 * What all the mutators of a heap share. It is a constant in their fast paths.
 *
 * @param everyAllocationIsSlow whether allocations must be counted, for {@code collect-every} or
 *     {@code demographics}
 */
record MutatorWiring(
    Memory memory,
    ShapeTable objects,
    Access access,
    boolean verifies,
    boolean everyAllocationIsSlow,
    boolean hasWatermarks,
    Allocator allocator,
    Handles handles,
    Constants constants,
    Demographics demographics,
    Monitors monitors,
    Finalization finalization) {}
