package dev.tricolor.internal.mutator;

import dev.tricolor.internal.barrier.Access;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.memory.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a mutator's fast paths.
 *
 * @param checks null unless the heap verifies
 * @param everyAllocationIsSlow whether allocations must be counted, for {@code collect-every}
 */
record MutatorWiring(
    Memory memory,
    ObjectModel objects,
    Access access,
    @Nullable AccessChecks checks,
    boolean everyAllocationIsSlow,
    Services services) {}
