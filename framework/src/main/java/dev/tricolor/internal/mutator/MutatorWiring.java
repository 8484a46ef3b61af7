package dev.tricolor.internal.mutator;

import dev.tricolor.internal.barrier.Access;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.memory.Memory;

/**
 * The constants of a mutator's fast paths.
 *
 * @param everyAllocationIsSlow whether allocations must be counted, for {@code collect-every} or
 *     {@code demographics}
 */
record MutatorWiring(
    Memory memory,
    ObjectModel objects,
    Access access,
    boolean verifies,
    boolean everyAllocationIsSlow,
    Services services) {}
