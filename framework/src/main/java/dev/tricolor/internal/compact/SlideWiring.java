package dev.tricolor.internal.compact;

import dev.tricolor.internal.memory.Bitmap;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.internal.space.CrossingMap;
import dev.tricolor.memory.Memory;

/** The constants of the compacting loop. */
record SlideWiring(
    Memory memory, ObjectModel objects, Bitmap live, Summary summary, CrossingMap crossings) {}
