package dev.tricolor.gc;

import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.object.Strength;
import java.util.function.LongConsumer;

/**
 * Finds the sizes and slots of objects. A shape is a word that says both for one type; a hot loop
 * looks it up once for each object. A range is parsable if objects and fillers cover it exactly.
 */
public interface ObjectModel extends Slots {
  /** The bits of an 8-byte slot that are not its colour. */
  long ADDRESS_BITS = (1L << 48) - 1;

  /** The largest filler. */
  long MAX_FILLER = 1L << 33;

  /** An object's address in 4 bytes, for side tables and links. */
  static int compress(long reference) {
    return (int) (reference >>> 3);
  }

  /** The reverse of {@link #compress}. */
  static long expand(int compressed) {
    return Integer.toUnsignedLong(compressed) << 3;
  }

  /** Where the objects are. */
  Memory memory();

  /** 2 for slots of 4 bytes, and 3 for those of 8. */
  int slotShift();

  /** The shape for a header that is not forwarded. */
  long shapeFor(long header);

  /** The shape of an object or filler. */
  long shapeOf(long object);

  /** The bytes of an object or filler. */
  long sizeOf(long object);

  /** The same, given its shape. */
  long sizeOf(long object, long shape);

  /** The address of an object's first slot, given its shape. */
  long startOf(long object, long shape);

  /** The address just past an object's last slot, given its shape. */
  long endOf(long object, long shape);

  /** Whether this is the shape of a soft, weak or phantom reference. */
  boolean isReference(long shape);

  /** How firmly a reference object holds its referent, which is in its last slot. */
  Strength strengthOf(long reference);

  /** Whether this is the header of a filler. */
  boolean isFiller(long header);

  /** Makes a range parse as fillers, which are dead. It writes at most 12 bytes of each. */
  void fill(long from, long to);

  /** Gives a copy this header and the rest of the object's bytes, by plain stores. */
  void copy(long object, long copy, long header, long bytes);

  /** Visits the objects of a parsable range, apart from fillers and originals that were copied. */
  void forEachObject(long from, long to, LongConsumer visitor);

  /** Visits every slot of an object. */
  default void forEachSlot(long object, LongConsumer visitor) {
    forEachSlot(object, object, Long.MAX_VALUE, visitor);
  }

  /** Visits those of an object's slots that lie in a range, and returns the object's end. */
  default long forEachSlot(long object, long from, long to, LongConsumer visitor) {
    long shape = shapeOf(object);
    long end = Math.min(to, endOf(object, shape));
    for (long slot = Math.max(from, startOf(object, shape)); slot < end; slot += width()) {
      visitor.accept(slot);
    }
    return object + sizeOf(object, shape);
  }
}
