package dev.tricolor.workload.internal.trace;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import org.agrona.BitUtil;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a trace's objects lie in the heap. Each is a record of N slots and S bytes, whose data starts
 * with a stamp: S, and the low half of the object's number. The stamp makes the smallest objects
 * larger than S.
 *
 * <p>Types are few, so an object that is very large, or whose shape comes after many others, is an
 * array instead: a byte array, and if it has slots, a reference array whose last element holds it.
 */
final class TraceObjects {
  private static final int MAX_SHAPES = 2048;
  private static final int MAX_RECORD_BYTES = 1 << 16;
  private static final int HEADER_BYTES = 8;
  private static final int STAMP_BYTES = 8;
  private static final int WIDEST_SLOT = 8;

  private final Heap heap;
  private final Type bytesType;
  private final Type slotsType;
  private final long slotBytes;
  private final Long2ObjectHashMap<Type> shapes = new Long2ObjectHashMap<>();

  TraceObjects(Heap heap) {
    this.heap = heap;
    bytesType = heap.primitiveArrayType("traced bytes", 1);
    slotsType = heap.referenceArrayType("traced slots");
    slotBytes = (slotsType.sizeOf(2) - slotsType.sizeOf(0)) / 2;
  }

  /** An object in two parts counts once, by the part that has the stamp. */
  boolean counts(Type type) {
    return !type.equals(slotsType);
  }

  /** A safepoint. */
  long allocate(Mutator mutator, long id, int size, int slots) {
    long stamp = id << Integer.SIZE | size;
    long data = Math.max(STAMP_BYTES, size - HEADER_BYTES - slots * slotBytes);
    Type shape = shape(slots, data);
    if (shape != null) {
      long object = mutator.allocate(shape);
      mutator.setLong(object, shape.dataOffset(), stamp);
      return object;
    }
    long bytes = mutator.allocateArray(bytesType, (int) data);
    mutator.setLongAt(bytes, 0, stamp);
    if (slots == 0) {
      return bytes;
    }
    long frame = mutator.enter(1);
    mutator.set(frame, 0, bytes);
    long object = mutator.allocateArray(slotsType, slots + 1);
    mutator.storeElement(object, slots, mutator.get(frame, 0));
    mutator.leave(frame);
    return object;
  }

  private @Nullable Type shape(int slots, long data) {
    if (data + slots * slotBytes > MAX_RECORD_BYTES) {
      return null;
    }
    int aligned = BitUtil.align((int) data, Integer.BYTES);
    long key = (long) slots << Integer.SIZE | aligned;
    Type shape = shapes.get(key);
    if (shape == null && shapes.size() < MAX_SHAPES) {
      shape = heap.recordType("traced N" + slots + "+" + aligned, slots, aligned);
      shapes.put(key, shape);
    }
    return shape;
  }

  int slots(Mutator mutator, long object) {
    Type type = mutator.typeOf(object);
    return type.equals(slotsType) ? mutator.length(object) - 1 : type.fields();
  }

  long load(Mutator mutator, long object, int slot) {
    return isSplit(mutator, object)
        ? mutator.loadElement(object, slot)
        : mutator.load(object, slot);
  }

  void store(Mutator mutator, long object, int slot, long value) {
    if (isSplit(mutator, object)) {
      mutator.storeElement(object, slot, value);
    } else {
      mutator.store(object, slot, value);
    }
  }

  long stamp(Mutator mutator, long object) {
    long body = body(mutator, object);
    Type type = mutator.typeOf(body);
    return type.equals(bytesType)
        ? mutator.longAt(body, 0)
        : mutator.getLong(body, type.dataOffset());
  }

  static int declaredBytes(long stamp) {
    return (int) stamp;
  }

  static boolean belongsTo(long stamp, long id) {
    return (int) (stamp >>> Integer.SIZE) == (int) id;
  }

  /** One byte of the object's data; 0 if it has none. */
  byte read(Mutator mutator, long object, long offset) {
    int index = dataIndex(mutator, object, offset);
    if (index < 0) {
      return 0;
    }
    long body = body(mutator, object);
    Type type = mutator.typeOf(body);
    return type.equals(bytesType)
        ? mutator.byteAt(body, index)
        : mutator.getByte(body, type.dataOffset() + index);
  }

  void write(Mutator mutator, long object, long offset, byte value) {
    int index = dataIndex(mutator, object, offset);
    if (index < 0) {
      return;
    }
    long body = body(mutator, object);
    Type type = mutator.typeOf(body);
    if (type.equals(bytesType)) {
      mutator.setByteAt(body, index, value);
    } else {
      mutator.setByte(body, type.dataOffset() + index, value);
    }
  }

  /**
   * Folds an offset of the traced VM's layout into the data that the object has at any slot width,
   * so that the same accesses meet on every heap. Negative if there is no such data.
   */
  private int dataIndex(Mutator mutator, long object, long offset) {
    long room =
        declaredBytes(stamp(mutator, object))
            - (HEADER_BYTES + STAMP_BYTES + (long) WIDEST_SLOT * slots(mutator, object));
    return room <= 0 ? -1 : STAMP_BYTES + (int) (offset % room);
  }

  private long body(Mutator mutator, long object) {
    return isSplit(mutator, object)
        ? mutator.loadElement(object, mutator.length(object) - 1)
        : object;
  }

  private boolean isSplit(Mutator mutator, long object) {
    return mutator.typeOf(object).equals(slotsType);
  }
}
