package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Span;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Header;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;

/**
 * One mutator's pending request for an object. A collector grants it a buffer or just the object.
 */
public final class Allocation {
  private static final byte JUNK = (byte) 0xDB;

  private final MutatorThread thread;
  private final boolean mangles;
  private final Memory memory;
  private final long bufferBytes;
  private final Span span = new Span();
  private long header;
  private int length;
  private int elementShift;
  private long bytes;
  private long object;

  Allocation(MutatorThread thread, Memory memory, HeapOptions options) {
    this.thread = thread;
    this.memory = memory;
    this.bufferBytes = options.bufferBytes();
    this.mangles = options.verify();
  }

  /** The length is 0 for a record. */
  public void request(ObjectType type, int length) {
    this.header = type.header();
    this.length = length;
    this.elementShift = Shape.elementShift(type.shape());
    this.bytes = type.sizeOf(length);
  }

  public MutatorThread thread() {
    return thread;
  }

  public long bytes() {
    return bytes;
  }

  /** Where a space puts what it found, for one of the grants below. */
  public Span span() {
    return span;
  }

  /**
   * How much to ask a space for: a new buffer, unless too much of the current one would be wasted.
   */
  public long desiredBytes() {
    return thread.bufferRoom() <= bufferBytes / 8 ? Math.max(bytes, bufferBytes) : bytes;
  }

  /**
   * Places the object at the start of the span. Any rest becomes the thread's buffer.
   *
   * @param young whether initialising stores there may skip the barrier
   */
  public boolean grant(boolean young) {
    if (mangles) {
      // A dead object's header must not make a stale reference look good.
      memory.fill(span.start(), span.end() - span.start(), JUNK);
    }

    thread.granted(span.start(), span.start() + bytes, span.end(), young);
    return place(span.start());
  }

  /** Places the object in the thread's buffer, if it fits. */
  public boolean tryBuffer() {
    return bytes <= thread.bufferRoom() && place(thread.bump(bytes));
  }

  /** After a grant: the mutator is to know the object by this reference, and not by its address. */
  public void referBy(long reference) {
    object = reference;
  }

  public long object() {
    return object;
  }

  private boolean place(long address) {
    object = address;
    memory.fill(address + Header.BYTES, bytes - Header.BYTES, (byte) 0);
    memory.storeLong(address, header);
    if (length != 0) {
      memory.storeInt(address + Shape.LENGTH, length);
      memory.storeInt(address + Shape.ELEMENT_SHIFT, elementShift);
    }
    return true;
  }
}
