package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;

/**
 * No barrier at all: every old slot that points to a young object is found, because each young
 * collection scans the whole old generation.
 */
public record ScanOld(Generations generations) implements RememberingBarrier {
  @Override
  public void drain(Remembered remembered) {
    remembered.objectsIn(generations.oldStart(), generations.oldEnd());
  }
}
