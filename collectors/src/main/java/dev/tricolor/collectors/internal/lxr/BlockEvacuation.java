package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.gc.Span;
import dev.tricolor.gc.trace.Evacuation;

/** An evacuation whose copies go to free blocks, a whole one for each buffer. */
interface BlockEvacuation extends Evacuation {
  CopyBlocks copies();

  @Override
  default boolean dealsInBuffers() {
    return true;
  }

  @Override
  default boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return copies().allocate(desired, into);
  }

  @Override
  default boolean giveBack(int destination, long from, long to) {
    return copies().giveBack(from, to);
  }
}
