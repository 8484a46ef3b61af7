package dev.tricolor.gc.trace;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/** The constants of the copying loop. */
record CopyWiring(Memory memory, ObjectModel objects, Evacuation evacuation, int destinations) {}
