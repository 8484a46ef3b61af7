package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Unsupported;
import dev.tricolor.memory.Memory;
import java.lang.invoke.VarHandle;
import org.agrona.UnsafeApi;

/**
 * The loads, stores and atomics of {@code Unsafe}. Without an object they reach native memory. A
 * float or a double passes as its bits.
 *
 * <p>The offset of a primitive field is negative if a subclass can move the field. It then gives
 * the field's place among the primitives. That of a static field is lower still. Its base is the
 * {@code Class}, as programs expect from HotSpot, although the field lies in another object.
 */
@Natives("jdk/internal/misc/Unsafe")
public record UnsafeAccess(GuestHeap heap, Memory memory) {
  private static final int MOVABLE = -(1 << 25);
  private static final int STATIC = 2 * MOVABLE;

  /** The offset of the referent of a {@code Reference}, which may only be read. */
  private static final int REFERENT = 3 * MOVABLE;

  /** After the name of a method whose first two arguments are an object and an offset. */
  private static final String AT = "(Ljava/lang/Object;J";

  static long offsetOf(GuestThread thread, GuestField field) {
    GuestClass owner = field.owner;
    if (field.isReferent()) {
      return REFERENT;
    } else if (field.isStatic()) {
      Initialization.prepare(thread, owner);
      return (long) STATIC
          + field.place
          + (field.kind == ValueKind.REFERENCE ? 0 : owner.staticsData);
    } else if (field.kind == ValueKind.REFERENCE) {
      return field.place;
    }
    return (long) field.place
        + (owner.isExact() ? owner.instantiable(thread).dataOffset() : MOVABLE);
  }

  long address(GuestThread thread, long object, long offset) {
    if (offset < MOVABLE) {
      return heap.address(holder(thread, object, offset)) + offset - STATIC;
    }
    return heap.address(object)
        + (offset < 0 ? heap.dataStart(object) + (int) offset - MOVABLE : offset);
  }

  private long holder(GuestThread thread, long object, long offset) {
    return offset < MOVABLE ? staticsOf(thread, object, offset) : object;
  }

  private long staticsOf(GuestThread thread, long mirror, long offset) {
    if (offset == REFERENT) {
      throw Unsupported.feature("to write the referent of a Reference by its offset");
    }
    return heap.rooted(thread, ClassObjects.classOf(thread, mirror).staticsRoot);
  }

  /** A verifying heap refuses an access that is not aligned, so there it is made by bytes. */
  private boolean splits(long offset, int bytes) {
    return heap.verifies() && offset % bytes != 0;
  }

  private long loadBytes(long address, int bytes) {
    return bytes == 0
        ? 0
        : (Byte.toUnsignedLong(memory.loadByte(address))
            | (loadBytes(address + 1, bytes - 1) << 8));
  }

  private void storeBytes(long address, int bytes, long value) {
    for (int i = 0; i < bytes; i++) {
      memory.storeByte(address + i, (byte) (value >> (8 * i)));
    }
  }

  @Native(mode = LEAF)
  public byte getByte(GuestThread thread, long unsafe, long object, long offset) {
    return object == 0
        ? UnsafeApi.getByte(offset)
        : memory.loadByte(address(thread, object, offset));
  }

  @Native(mode = LEAF)
  public boolean getBoolean(GuestThread thread, long unsafe, long object, long offset) {
    return getByte(thread, unsafe, object, offset) != 0;
  }

  @Native(
      value = {"getShort", "getShortUnaligned" + AT + ")"},
      mode = LEAF)
  public short getShort(GuestThread thread, long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getShort(offset);
    }
    return splits(offset, 2)
        ? (short) loadBytes(address(thread, object, offset), 2)
        : memory.loadShort(address(thread, object, offset));
  }

  @Native(
      value = {"getChar", "getCharUnaligned" + AT + ")"},
      mode = LEAF)
  public char getChar(GuestThread thread, long unsafe, long object, long offset) {
    return (char) getShort(thread, unsafe, object, offset);
  }

  @Native(
      value = {"getInt", "getFloat", "getIntUnaligned" + AT + ")"},
      mode = LEAF)
  public int getInt(GuestThread thread, long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getInt(offset);
    }
    return splits(offset, 4)
        ? (int) loadBytes(address(thread, object, offset), 4)
        : memory.loadInt(address(thread, object, offset));
  }

  @Native(
      value = {"getLong", "getDouble", "getLongUnaligned" + AT + ")"},
      mode = LEAF)
  public long getLong(GuestThread thread, long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getLong(offset);
    }
    return splits(offset, 8)
        ? loadBytes(address(thread, object, offset), 8)
        : memory.loadLong(address(thread, object, offset));
  }

  @Native(mode = LEAF)
  public long getReference(GuestThread thread, long unsafe, long object, long offset) {
    if (offset == REFERENT) {
      return thread.mutator.loadReferent(object);
    }
    return heap.access()
        .load(thread.mutator, holder(thread, object, offset), address(thread, object, offset));
  }

  @Native(
      value = {"putByte", "putBoolean"},
      mode = LEAF)
  public void putByte(GuestThread thread, long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putByte(offset, (byte) value);
    } else {
      memory.storeByte(address(thread, object, offset), (byte) value);
    }
  }

  @Native(
      value = {
        "putShort",
        "putChar",
        "putShortUnaligned" + AT + "S)",
        "putCharUnaligned" + AT + "C)"
      },
      mode = LEAF)
  public void putShort(GuestThread thread, long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putShort(offset, (short) value);
    } else if (splits(offset, 2)) {
      storeBytes(address(thread, object, offset), 2, value);
    } else {
      memory.storeShort(address(thread, object, offset), (short) value);
    }
  }

  @Native(
      value = {"putInt", "putFloat", "putIntUnaligned" + AT + "I)"},
      mode = LEAF)
  public void putInt(GuestThread thread, long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putInt(offset, value);
    } else if (splits(offset, 4)) {
      storeBytes(address(thread, object, offset), 4, value);
    } else {
      memory.storeInt(address(thread, object, offset), value);
    }
  }

  @Native(
      value = {"putLong", "putDouble", "putLongUnaligned" + AT + "J)"},
      mode = LEAF)
  public void putLong(GuestThread thread, long unsafe, long object, long offset, long value) {
    if (object == 0) {
      UnsafeApi.putLong(offset, value);
    } else if (splits(offset, 8)) {
      storeBytes(address(thread, object, offset), 8, value);
    } else {
      memory.storeLong(address(thread, object, offset), value);
    }
  }

  @Native(mode = LEAF)
  public void putReference(GuestThread thread, long unsafe, long object, long offset, long value) {
    heap.access()
        .store(
            thread.mutator, holder(thread, object, offset), address(thread, object, offset), value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetInt(
      GuestThread thread, long unsafe, long object, long offset, int expected, int value) {
    return object == 0
        ? UnsafeApi.compareAndSetInt(null, offset, expected, value)
        : memory.compareAndSetInt(address(thread, object, offset), expected, value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetLong(
      GuestThread thread, long unsafe, long object, long offset, long expected, long value) {
    return object == 0
        ? UnsafeApi.compareAndSetLong(null, offset, expected, value)
        : memory.compareAndSetLong(address(thread, object, offset), expected, value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetReference(
      GuestThread thread, long unsafe, long object, long offset, long expected, long value) {
    boolean set =
        heap.access()
            .compareAndSet(
                thread.mutator,
                holder(thread, object, offset),
                address(thread, object, offset),
                expected,
                value);
    VarHandle.acquireFence(); // One that fails may have been a plain load.
    return set;
  }

  @Native(mode = LEAF)
  public int compareAndExchangeInt(
      GuestThread thread, long unsafe, long object, long offset, int expected, int value) {
    int seen = expected;
    while (seen == expected && !compareAndSetInt(thread, unsafe, object, offset, expected, value)) {
      seen = getInt(thread, unsafe, object, offset);
    }
    VarHandle.acquireFence();
    return seen;
  }

  @Native(mode = LEAF)
  public long compareAndExchangeLong(
      GuestThread thread, long unsafe, long object, long offset, long expected, long value) {
    long seen = expected;
    while (seen == expected
        && !compareAndSetLong(thread, unsafe, object, offset, expected, value)) {
      seen = getLong(thread, unsafe, object, offset);
    }
    VarHandle.acquireFence();
    return seen;
  }

  @Native(mode = LEAF)
  public long compareAndExchangeReference(
      GuestThread thread, long unsafe, long object, long offset, long expected, long value) {
    long seen = expected;
    while (seen == expected
        && !compareAndSetReference(thread, unsafe, object, offset, expected, value)) {
      seen = getReference(thread, unsafe, object, offset);
    }
    VarHandle.acquireFence();
    return seen;
  }

  @Native(value = "getAndSetReference(", mode = LEAF)
  public long exchangeReference(
      GuestThread thread, long unsafe, long object, long offset, long value) {
    return heap.access()
        .exchange(
            thread.mutator, holder(thread, object, offset), address(thread, object, offset), value);
  }

  @Native(value = "getAndAddLong(", mode = LEAF)
  public long getAndAddLong(GuestThread thread, long unsafe, long object, long offset, long delta) {
    return object == 0
        ? UnsafeApi.getAndAddLong(null, offset, delta)
        : memory.getAndAddLong(address(thread, object, offset), delta);
  }

  @Native(value = "getAndAddInt(", mode = LEAF)
  public int getAndAddInt(GuestThread thread, long unsafe, long object, long offset, int delta) {
    int seen;
    do {
      seen = getInt(thread, unsafe, object, offset);
    } while (!compareAndSetInt(thread, unsafe, object, offset, seen, seen + delta));
    return seen;
  }
}
