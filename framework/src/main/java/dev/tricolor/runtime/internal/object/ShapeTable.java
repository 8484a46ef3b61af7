package dev.tricolor.runtime.internal.object;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Strength;
import java.util.function.LongConsumer;

/**
 * Finds sizes and slots from headers.
 *
 * @param slotShift 2 for compressed slots, or else 3
 * @param scale how far a compressed slot's address is shifted: 3, or 0 where the heap lies below 4
 *     GB
 * @param shapes the table of {@link Shape}s by type number
 */
public record ShapeTable(Memory memory, int slotShift, int scale, long shapes)
    implements ObjectModel {

  /** The types of the dead objects that keep a space parsable. */
  static final int FILLER_WORD = 1;

  static final int FILLER_ARRAY = 2;

  /** Above this, a call to the bulk copy is cheaper than a loop. */
  private static final long SMALL = 40;

  @Override
  public long shapeFor(long header) {
    return memory.loadLong(shapes + 8L * HeaderFields.type(header));
  }

  @Override
  public long shapeOf(long object) {
    return shapeFor(memory.loadLong(object));
  }

  public int length(long array) {
    return memory.loadInt(array + Shape.LENGTH);
  }

  @Override
  public long sizeOf(long object) {
    return sizeOf(object, shapeOf(object));
  }

  @Override
  public long sizeOf(long object, long shape) {
    return Shape.isArray(shape)
        ? Shape.arrayBytes(shape, length(object))
        : Shape.recordBytes(shape);
  }

  @Override
  public long startOf(long object, long shape) {
    return object + (Shape.isArray(shape) ? Shape.ELEMENTS : Header.BYTES);
  }

  @Override
  public long endOf(long object, long shape) {
    if (Shape.isArray(shape)) {
      return object
          + Shape.ELEMENTS
          + (Shape.hasSlots(shape) ? (long) length(object) << slotShift : 0);
    }
    return object + Header.BYTES + ((long) Shape.recordSlots(shape) << slotShift);
  }

  @Override
  public long startOf(long object) {
    return startOf(object, shapeOf(object));
  }

  @Override
  public long endOf(long object) {
    return endOf(object, shapeOf(object));
  }

  @Override
  public int width() {
    return 1 << slotShift;
  }

  @Override
  public long load(long slot) {
    return slotShift == 2 ? decode(memory.loadInt(slot)) : memory.loadLong(slot) & ADDRESS_BITS;
  }

  @Override
  public long loadColoured(long slot) {
    return slotShift == 2 ? decode(memory.loadInt(slot)) : memory.loadLong(slot);
  }

  @Override
  public void store(long slot, long value) {
    if (slotShift == 2) {
      memory.storeInt(slot, encode(value));
    } else {
      memory.storeLong(slot, value);
    }
  }

  @Override
  public boolean compareAndSet(long slot, long expected, long value) {
    return slotShift == 2
        ? memory.compareAndSetInt(slot, encode(expected), encode(value))
        : memory.compareAndSetLong(slot, expected, value);
  }

  @Override
  public long exchange(long slot, long value) {
    return slotShift == 2
        ? decode(memory.exchangeInt(slot, encode(value)))
        : memory.exchangeLong(slot, value);
  }

  private int encode(long reference) {
    return (int) (reference >>> scale);
  }

  private long decode(int slot) {
    return Integer.toUnsignedLong(slot) << scale;
  }

  @Override
  public void fill(long from, long to) {
    for (long at = from; at < to; at += MAX_FILLER) {
      long bytes = Math.min(to - at, MAX_FILLER);
      if (bytes == Header.BYTES) {
        memory.storeLong(at, HeaderFields.ofType(FILLER_WORD));
      } else {
        memory.storeLong(at, HeaderFields.ofType(FILLER_ARRAY));
        memory.storeInt(at + Shape.LENGTH, (int) ((bytes - Shape.ELEMENTS) >>> 3));
      }
    }
  }

  @Override
  public boolean isFiller(long header) {
    return HeaderFields.type(header) == FILLER_WORD || HeaderFields.type(header) == FILLER_ARRAY;
  }

  @Override
  public void forEachObject(long from, long to, LongConsumer visitor) {
    long at = from;
    while (at < to) {
      long header = memory.loadLong(at);
      long bytes = sizeOf(Header.isForwarded(header) ? Header.forwardee(header) : at);
      if (bytes < Header.BYTES || bytes > to - at) {
        throw new HeapFault(
            String.format(
                "the heap does not parse: %#x holds %#x, which is no header", at, header));
      }
      if (!Header.isForwarded(header) && !isFiller(header)) {
        visitor.accept(at);
      }
      at += bytes;
    }
  }

  @Override
  public boolean isReference(long shape) {
    return Shape.isReference(shape);
  }

  @Override
  public Strength strengthOf(long reference) {
    return Shape.strength(shapeOf(reference));
  }

  @Override
  public void copy(long object, long copy, long header, long bytes) {
    memory.storeLong(copy, header);
    if (bytes > SMALL) {
      memory.copy(object + Header.BYTES, copy + Header.BYTES, bytes - Header.BYTES);
    } else {
      // Here and in the tracers, "!=" keeps C2 from unrolling a loop that runs a few times.
      for (long offset = Header.BYTES; offset != bytes; offset += 8) {
        memory.storeLong(copy + offset, memory.loadLong(object + offset));
      }
    }
  }
}
