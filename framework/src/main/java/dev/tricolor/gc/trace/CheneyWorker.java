package dev.tricolor.gc.trace;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Cheney's loop: the grey objects are the copies between a scan pointer and the free pointer, so it
 * needs no stack. It is a {@link Template}.
 */
final class CheneyWorker extends Tracer {
  private static final Cheney.@Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Cheney.Wiring.class);

  private final Cheney.Wiring wiring;
  private final Cheney.Pointers pointers;

  CheneyWorker(Cheney.Wiring wiring, Kit kit) {
    super(kit);
    this.wiring = wiring;
    this.pointers = wiring.pointers();
  }

  private Cheney.Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public long applyAsLong(long reference) {
    long survivor = survivor(reference);
    return survivor != 0 ? survivor : copy(reference);
  }

  @Override
  long survivor(long reference) {
    if (!wiring().evacuation().isCondemned(reference)) {
      return reference;
    }
    long header = wiring().objects().memory().loadLong(reference);
    return Header.isForwarded(header) ? Header.forwardee(header) : 0;
  }

  @Override
  public void traceSlot(long slot) {
    long target = wiring().objects().load(slot);
    if (wiring().evacuation().isCondemned(target)) {
      if (alone) {
        wiring().objects().store(slot, applyAsLong(target));
      } else {
        // It must not undo a mutator's store, and it publishes the copy's contents.
        wiring().objects().compareAndSet(slot, target, applyAsLong(target));
      }
    }
  }

  @Override
  boolean hasGrey() {
    return pointers.scan < pointers.free;
  }

  @Override
  public boolean drain(Slice slice) {
    ObjectModel objects = wiring().objects();
    while (hasGrey() && !slice.isOver(work)) {
      long object = pointers.scan;
      long shape = objects.shapeOf(object);
      long end = objects.endOf(object, shape);
      if (Shape.isReference(shape)) {
        end -= objects.width();
        scanReferent(object, end, objects.load(end));
      }
      for (long slot = objects.startOf(object, shape); slot < end; slot += objects.width()) {
        traceSlot(slot);
      }
      pointers.scan += objects.sizeOf(object, shape);
      work += pointers.scan - object;
    }
    return !hasGrey();
  }

  private long copy(long object) {
    Memory memory = wiring().objects().memory();
    long copy = pointers.free;
    long bytes = wiring().objects().sizeOf(object);
    pointers.free += bytes;
    wiring().objects().copy(object, copy, memory.loadLong(object), bytes);
    memory.storeLong(object, Header.forwardingTo(copy));
    return copy;
  }
}
