package dev.tricolor.gc.space;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/** The constants of the compacting loop. */
record SlideWiring(
    Memory memory, ObjectModel objects, Bitmap live, SlideSummary summary, CrossingMap crossings) {}
