package dev.tricolor.internal.trace;

import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.memory.Memory;

/** The constants of the copying loop. */
record CopyWiring(Memory memory, ObjectModel objects, Evacuation evacuation, int destinations) {}
