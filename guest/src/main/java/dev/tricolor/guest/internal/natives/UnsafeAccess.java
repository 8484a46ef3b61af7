package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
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
 * the field's place among the primitives.
 */
@Natives("jdk/internal/misc/Unsafe")
public record UnsafeAccess(GuestHeap heap, Memory memory) {
  private static final int MOVABLE = -(1 << 25);

  /** After the name of a method whose first two arguments are an object and an offset. */
  private static final String AT = "(Ljava/lang/Object;J";

  static long offsetOf(GuestThread thread, GuestField field) {
    GuestClass owner = field.owner;
    if (field.isReferent()) {
      throw Unsupported.feature("the referent of a Reference by its offset");
    } else if (field.kind == ValueKind.REFERENCE) {
      return field.place;
    } else if (field.isStatic()) {
      Initialization.prepare(thread, owner);
      return (long) owner.staticsData + field.place;
    }
    return (long) field.place
        + (owner.isExact() ? owner.instantiable(thread).dataOffset() : MOVABLE);
  }

  long address(long object, long offset) {
    return heap.address(object)
        + (offset < 0 ? heap.dataOffset(object, (int) offset - MOVABLE) : offset);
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
      memory.storeByte(address + i, (byte) (value >> 8 * i));
    }
  }

  @Native(mode = LEAF)
  public byte getByte(long unsafe, long object, long offset) {
    return object == 0 ? UnsafeApi.getByte(offset) : memory.loadByte(address(object, offset));
  }

  @Native(mode = LEAF)
  public boolean getBoolean(long unsafe, long object, long offset) {
    return getByte(unsafe, object, offset) != 0;
  }

  @Native(
      value = {"getShort", "getShortUnaligned" + AT + ")"},
      mode = LEAF)
  public short getShort(long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getShort(offset);
    }
    return splits(offset, 2)
        ? (short) loadBytes(address(object, offset), 2)
        : memory.loadShort(address(object, offset));
  }

  @Native(
      value = {"getChar", "getCharUnaligned" + AT + ")"},
      mode = LEAF)
  public char getChar(long unsafe, long object, long offset) {
    return (char) getShort(unsafe, object, offset);
  }

  @Native(
      value = {"getInt", "getFloat", "getIntUnaligned" + AT + ")"},
      mode = LEAF)
  public int getInt(long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getInt(offset);
    }
    return splits(offset, 4)
        ? (int) loadBytes(address(object, offset), 4)
        : memory.loadInt(address(object, offset));
  }

  @Native(
      value = {"getLong", "getDouble", "getLongUnaligned" + AT + ")"},
      mode = LEAF)
  public long getLong(long unsafe, long object, long offset) {
    if (object == 0) {
      return UnsafeApi.getLong(offset);
    }
    return splits(offset, 8)
        ? loadBytes(address(object, offset), 8)
        : memory.loadLong(address(object, offset));
  }

  @Native(mode = LEAF)
  public long getReference(GuestThread thread, long unsafe, long object, long offset) {
    return heap.access().load(thread.mutator, object, heap.address(object) + offset);
  }

  @Native(
      value = {"putByte", "putBoolean"},
      mode = LEAF)
  public void putByte(long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putByte(offset, (byte) value);
    } else {
      memory.storeByte(address(object, offset), (byte) value);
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
  public void putShort(long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putShort(offset, (short) value);
    } else if (splits(offset, 2)) {
      storeBytes(address(object, offset), 2, value);
    } else {
      memory.storeShort(address(object, offset), (short) value);
    }
  }

  @Native(
      value = {"putInt", "putFloat", "putIntUnaligned" + AT + "I)"},
      mode = LEAF)
  public void putInt(long unsafe, long object, long offset, int value) {
    if (object == 0) {
      UnsafeApi.putInt(offset, value);
    } else if (splits(offset, 4)) {
      storeBytes(address(object, offset), 4, value);
    } else {
      memory.storeInt(address(object, offset), value);
    }
  }

  @Native(
      value = {"putLong", "putDouble", "putLongUnaligned" + AT + "J)"},
      mode = LEAF)
  public void putLong(long unsafe, long object, long offset, long value) {
    if (object == 0) {
      UnsafeApi.putLong(offset, value);
    } else if (splits(offset, 8)) {
      storeBytes(address(object, offset), 8, value);
    } else {
      memory.storeLong(address(object, offset), value);
    }
  }

  @Native(mode = LEAF)
  public void putReference(GuestThread thread, long unsafe, long object, long offset, long value) {
    heap.access().store(thread.mutator, object, heap.address(object) + offset, value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetInt(long unsafe, long object, long offset, int expected, int value) {
    return object == 0
        ? UnsafeApi.compareAndSetInt(null, offset, expected, value)
        : memory.compareAndSetInt(address(object, offset), expected, value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetLong(
      long unsafe, long object, long offset, long expected, long value) {
    return object == 0
        ? UnsafeApi.compareAndSetLong(null, offset, expected, value)
        : memory.compareAndSetLong(address(object, offset), expected, value);
  }

  @Native(mode = LEAF)
  public boolean compareAndSetReference(
      GuestThread thread, long unsafe, long object, long offset, long expected, long value) {
    boolean set =
        heap.access()
            .compareAndSet(thread.mutator, object, heap.address(object) + offset, expected, value);
    VarHandle.acquireFence(); // One that fails may have been a plain load.
    return set;
  }

  @Native(mode = LEAF)
  public int compareAndExchangeInt(long unsafe, long object, long offset, int expected, int value) {
    int seen = expected;
    while (seen == expected && !compareAndSetInt(unsafe, object, offset, expected, value)) {
      seen = getInt(unsafe, object, offset);
    }
    VarHandle.acquireFence();
    return seen;
  }

  @Native(mode = LEAF)
  public long compareAndExchangeLong(
      long unsafe, long object, long offset, long expected, long value) {
    long seen = expected;
    while (seen == expected && !compareAndSetLong(unsafe, object, offset, expected, value)) {
      seen = getLong(unsafe, object, offset);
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
    return heap.access().exchange(thread.mutator, object, heap.address(object) + offset, value);
  }

  @Native(value = "getAndAddLong(", mode = LEAF)
  public long getAndAddLong(long unsafe, long object, long offset, long delta) {
    return object == 0
        ? UnsafeApi.getAndAddLong(null, offset, delta)
        : memory.getAndAddLong(address(object, offset), delta);
  }

  @Native(value = "getAndAddInt(", mode = LEAF)
  public int getAndAddInt(long unsafe, long object, long offset, int delta) {
    int seen;
    do {
      seen = getInt(unsafe, object, offset);
    } while (!compareAndSetInt(unsafe, object, offset, seen, seen + delta));
    return seen;
  }
}
