package dev.tricolor.gc.trace;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.ObjectModel;

/** The constants of the copying loop. */
record CopyWiring(Memory memory, ObjectModel objects, Evacuation evacuation, int destinations) {}
