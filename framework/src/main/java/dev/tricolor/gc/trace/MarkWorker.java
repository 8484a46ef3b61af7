package dev.tricolor.gc.trace;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The marking loop. It is a {@link Template}. */
final class MarkWorker extends Tracer {
  private static final @Nullable MarkWiring CONSTANT =
      Template.constant(MethodHandles.lookup(), MarkWiring.class);

  /** More would overlap more cache misses, but lose the depth-first order that suits trees. */
  private static final int BATCH = 4;

  private final MarkWiring wiring;
  private final long[] batch = new long[BATCH];

  MarkWorker(MarkWiring wiring, Kit kit) {
    super(kit);
    this.wiring = wiring;
  }

  private MarkWiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public long applyAsLong(long reference) {
    shade(reference);
    return reference;
  }

  @Override
  long survivor(long reference) {
    return isWhite(reference) ? 0 : reference;
  }

  @Override
  long locate(long reference) {
    return wiring().scope().locate(reference);
  }

  @Override
  public void traceSlot(long slot) {
    shade(wiring().scope().load(wiring().objects(), slot));
  }

  @Override
  public boolean drain(Slice slice) {
    if (watched) {
      return drainInBatches(slice);
    }
    while (!slice.isOver(work)) {
      long task = queue.pop();
      if (task == 0) {
        return true;
      }
      scan(task);
    }
    return false;
  }

  private boolean drainInBatches(Slice slice) {
    while (!slice.isOver(work)) {
      int count = 0;
      while (count < BATCH && !queue.isEmpty()) {
        batch[count++] = queue.pop();
      }
      if (count == 0) {
        return true;
      }
      // Stands for the atomics that did not mark these objects: a barrier that stores and then
      // tests its holder's colour either sees the mark, or has its store seen by the scan.
      wiring().objects().memory().storeLoadFence();
      for (int i = 0; i < count; i++) {
        scan(batch[i]);
      }
    }
    return false;
  }

  private boolean isWhite(long reference) {
    return reference != 0 && wiring().covers(reference) && !wiring().marks().isMarked(reference);
  }

  private void shade(long reference) {
    if (isWhite(reference)) {
      ObjectModel objects = wiring().objects();
      long shape = objects.shapeOf(reference);
      long bytes = objects.sizeOf(reference, shape);
      if (wiring().marks().mark(reference, bytes, alone)) {
        wiring().scope().marked(reference, bytes);
        work += bytes;
        if (Shape.hasSlots(shape)) {
          queue.push(reference);
        }
      }
    }
  }

  private void scan(long task) {
    ObjectModel objects = wiring().objects();
    long object = task & OBJECT_BITS;
    if (!wiring().scope().isStillThere(object)) {
      return;
    }
    if (wiring().reportsVisits() && task == object) {
      // Later chunks are queued by the scan of the first, so they too come after the hook.
      wiring().beforeVisit(object);
    }
    long shape = objects.shapeOf(object);
    long slot = objects.startOf(object, shape);
    long end = objects.endOf(object, shape);
    if (Shape.isReference(shape) && wiring().scope().discoversReferences()) {
      end -= objects.width();
      scanReferent(object, end, wiring().scope().load(wiring().objects(), end));
    }
    if (end - slot > chunkBytes) {
      slot += (task >>> CHUNK_SHIFT) * chunkBytes;
      end = endOfChunk(task, slot, end);
    }
    // The chunk of an array that is gone may lie past the end of whatever has taken its place.
    for (; slot < end; slot += objects.width()) {
      shade(wiring().scope().load(wiring().objects(), slot));
    }
  }
}
