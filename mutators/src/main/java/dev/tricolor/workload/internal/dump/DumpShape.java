package dev.tricolor.workload.internal.dump;

import dev.tricolor.object.Strength;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The layout that objects of a dump share.
 *
 * @param fields reference fields, without a reference object's referent
 * @param dataBytes of an instance's primitive fields, or of one element of a primitive array
 * @param strength of a reference object's hold on its referent
 */
record DumpShape(Form form, int fields, int dataBytes, @Nullable Strength strength) {
  enum Form {
    INSTANCE,
    OBJECT_ARRAY,
    PRIMITIVE_ARRAY,
    /** Stands for a class, so that references to it lead somewhere. */
    CLASS
  }

  static final DumpShape OBJECT_ARRAY = new DumpShape(Form.OBJECT_ARRAY, 0, 0, null);
  static final DumpShape CLASS = new DumpShape(Form.CLASS, 0, 0, null);

  boolean isArray() {
    return form == Form.OBJECT_ARRAY || form == Form.PRIMITIVE_ARRAY;
  }

  /** The size on HotSpot with compressed pointers: a measure that no heap of ours changes. */
  long nominalBytes(int length) {
    long bytes =
        switch (form) {
          case OBJECT_ARRAY -> 16 + 4L * length;
          case PRIMITIVE_ARRAY -> 16 + (long) dataBytes * length;
          case INSTANCE, CLASS -> 12 + 4L * (strength == null ? fields : fields + 1) + dataBytes;
        };
    return BitUtil.align(bytes, 8L);
  }
}
