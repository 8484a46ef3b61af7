package dev.tricolor.gc.trace;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The copying loop. It is a {@link Template}. */
final class CopyWorker extends Copier {
  private static final @Nullable CopyWiring CONSTANT =
      Template.constant(MethodHandles.lookup(), CopyWiring.class);

  private final CopyWiring wiring;

  CopyWorker(CopyWiring wiring, Kit kit) {
    super(wiring, kit);
    this.wiring = wiring;
  }

  private CopyWiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public long applyAsLong(long reference) {
    return wiring().evacuation().isCondemned(reference) ? evacuate(reference) : leave(reference);
  }

  @Override
  long survivor(long reference) {
    return wiring().evacuation().isCondemned(reference)
        ? settled(reference, wiring().memory().loadLong(reference))
        : wiring().evacuation().survivesInPlace(reference) ? reference : 0;
  }

  @Override
  public void traceSlot(long slot) {
    long target = wiring().objects().load(slot);
    if (target != 0) {
      if (wiring().evacuation().isCondemned(target)) {
        target = evacuate(target);
        wiring().objects().store(slot, target);
      } else {
        leave(target);
      }
      wiring().evacuation().scanned(slot, target);
    }
  }

  @Override
  public boolean drain(Slice slice) {
    for (long task = queue.pop(); task != 0; task = queue.pop()) {
      scan(task);
    }
    return true;
  }

  private void scan(long task) {
    ObjectModel objects = wiring().objects();
    long object = task & OBJECT_BITS;
    long shape = objects.shapeOf(object);
    long slot = objects.startOf(object, shape);
    long end = objects.endOf(object, shape);
    if (Shape.isReference(shape)) {
      end -= objects.width();
      scanReferent(object, end, task == object ? objects.load(end) : 0);
    }
    if (end - slot > chunkBytes) {
      slot += (task >>> CHUNK_SHIFT) * chunkBytes;
      end = endOfChunk(task, slot, end);
    }
    for (; slot != end; slot += objects.width()) {
      traceSlot(slot);
    }
  }

  private long leave(long object) {
    if (wiring().evacuation().markInPlace(object)) {
      queue.push(object);
    }
    return object;
  }

  /** Where a condemned object has ended up, or 0 if nobody has dealt with it yet. */
  private static long settled(long object, long header) {
    if (Header.isForwarded(header)) {
      return Header.forwardee(header);
    }
    return (header & Header.RETAINED) != 0 ? object : 0;
  }

  private long evacuate(long object) {
    // The test and the compare-and-set must use this one read, or two copies can both win.
    long header = wiring().memory().loadLong(object);
    if ((header & (Header.FORWARDED | Header.RETAINED)) != 0) {
      return settled(object, header);
    }
    long shape = wiring().objects().shapeFor(header);
    long bytes = wiring().objects().sizeOf(object, shape);
    int destination = wiring().evacuation().destinationOf(object, Header.age(header));
    long copy = allocate(destination, bytes);
    if (copy == 0) {
      destination = wiring().evacuation().fallbackOf(destination);
      copy = destination < 0 ? 0 : allocate(destination, bytes);
      if (copy == 0) {
        return retain(object, header);
      }
    }
    if (!settle(object, header, Header.forwardingTo(copy))) {
      plabs[destination].undo(copy, bytes);
      return survivor(object);
    }
    wiring().objects().copy(object, copy, Header.aged(header), bytes);
    wiring().evacuation().placed(destination, copy, bytes);
    if (destination == 0) {
      bytesByAge[Header.age(Header.aged(header))] += bytes;
    }
    if (Shape.hasSlots(shape)) {
      queue.push(copy);
    }
    return copy;
  }

  /**
   * Relaxed, and before the copy is filled: in a pause other workers only store the new address.
   * They read the copy only after stealing it, which orders them behind this worker's stores.
   */
  private boolean settle(long object, long header, long outcome) {
    if (alone) {
      wiring().memory().storeLong(object, outcome);
      return true;
    }
    return wiring().memory().compareAndSetLongRelaxed(object, header, outcome);
  }

  /** A full survivor space is not asked again for each object that overflows it. */
  private long allocate(int destination, long bytes) {
    if (bytes >= refusedBytes[destination]) {
      return 0;
    }
    long copy = plabs[destination].allocate(bytes);
    if (copy == 0) {
      refusedBytes[destination] = bytes;
    }
    return copy;
  }

  private long retain(long object, long header) {
    if (!settle(object, header, header | Header.RETAINED)) {
      return survivor(object);
    }
    retainedObjects++;
    wiring().evacuation().retained(object);
    queue.push(object);
    return object;
  }
}
