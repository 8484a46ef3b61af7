package dev.tricolor.gc.trace;

import dev.tricolor.gc.schedule.Slice;
import java.util.function.LongUnaryOperator;

/** One worker of a marking or an evacuation, to which a collector hands its own roots. */
public abstract class Tracer implements LongUnaryOperator {
  /** A task is a grey object's address. Its high bits number the next chunk of a large object. */
  static final int CHUNK_SHIFT = 36;

  static final long OBJECT_BITS = (1L << CHUNK_SHIFT) - 1;
  private static final long LAST_CHUNK = (1L << (63 - CHUNK_SHIFT)) - 1;

  final WorkQueue queue;
  final Discovered discovered;
  final long chunkBytes;

  /** Bytes marked or copied by this worker. */
  long work;

  /** Whether no other thread touches the heap or its marks, so that atomics are not needed. */
  boolean alone;

  /** Whether it is alone only among the marks: mutators run, and may read them. */
  boolean watched;

  /** What each worker has to itself. */
  record Kit(WorkQueue queue, Discovered discovered, long chunkBytes) {}

  Tracer(Kit kit) {
    this.queue = kit.queue();
    this.discovered = kit.discovered();
    this.chunkBytes = kit.chunkBytes();
  }

  /** Keeps an object alive, and returns its address from now on. */
  @Override
  public abstract long applyAsLong(long reference);

  /** The address of an object that the trace has reached or does not cover; otherwise null. */
  abstract long survivor(long reference);

  /** See {@link Scope#locate}. */
  long locate(long reference) {
    return reference;
  }

  /** Traces from a slot of a heap object, and updates it. */
  public abstract void traceSlot(long slot);

  /** In a pause: traces a slot, and then all that this worker has queued. */
  public final void traceFrom(long slot) {
    traceSlot(slot);
    drain(Slice.UNLIMITED);
  }

  /** Makes an object grey that has been reached already. */
  public final void rescan(long object) {
    queue.push(object);
  }

  boolean hasGrey() {
    return !queue.isEmpty();
  }

  /** Empties this worker's queue. False if the slice ended first. */
  public abstract boolean drain(Slice slice);

  /**
   * Queues the chunks after the one that starts at {@code from}, and returns where to stop
   * scanning.
   */
  final long endOfChunk(long task, long from, long end) {
    boolean split =
        end - from > chunkBytes
            && task >>> CHUNK_SHIFT < LAST_CHUNK
            && queue.tryPushRest(task + (1L << CHUNK_SHIFT));
    return split ? from + chunkBytes : end;
  }

  /** Leaves a reference object's referent to be decided later, or else traces it now. */
  final void scanReferent(long reference, long slot, long referent) {
    if (referent != 0 && (survivor(referent) != 0 || !discovered.tryAdd(reference))) {
      traceSlot(slot);
    }
  }
}
