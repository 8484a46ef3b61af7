package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.NativeMemory;

/** A race on one shared part of the collectors, which needs an arena and no heap. */
abstract class PartRace implements Race {
  private final NativeMemory memory = NativeMemory.allocate(64 << 10);

  /** A subclass reserves a few lines here, then initializes it. */
  protected final ArenaLayout arena = new ArenaLayout(memory, ArenaLayout.heapRange(4096));

  @Override
  public final void close() {
    memory.free();
  }
}
