package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Span;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.thread.Participant;

/** One mutator's pending request for an object. */
public final class PendingAllocation implements Allocation {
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

  PendingAllocation(MutatorThread thread, Machine machine) {
    this.thread = thread;
    this.memory = machine.memory();
    this.bufferBytes = machine.options().bufferBytes();
    this.mangles = machine.options().verify();
  }

  /** The length is 0 for a record. */
  public void request(ObjectType type, int length) {
    this.header = type.header();
    this.length = length;
    this.elementShift = Shape.elementShift(type.shape());
    this.bytes = type.sizeOf(length);
  }

  @Override
  public Participant thread() {
    return thread.participant();
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public Span span() {
    return span;
  }

  @Override
  public long desiredBytes() {
    return thread.bufferRoom() <= bufferBytes / 8 ? Math.max(bytes, bufferBytes) : bytes;
  }

  @Override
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

  @Override
  public void referBy(long reference) {
    object = reference;
  }

  @Override
  public boolean retryAfter(String name, String cause, Runnable collection) {
    return thread.machine().world().collectFor(this, name, cause, collection);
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
