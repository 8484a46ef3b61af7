package dev.tricolor.guest.internal.vm;

import dev.tricolor.gc.Header;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.object.Strength;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the fields of a class's instances lie, or its static fields. References come first and are
 * contiguous, as every collector expects. So the primitives of a class start later in a subclass
 * that adds references, and a primitive field has only a place among the primitives.
 */
final class FieldLayout {
  static final FieldLayout EMPTY = new FieldLayout(List.of(), 0);

  private final List<String> slots;
  private final int dataBytes;

  private FieldLayout(List<String> slots, int dataBytes) {
    this.slots = slots;
    this.dataBytes = dataBytes;
  }

  /** Gives each field its place after those of this layout. */
  FieldLayout extend(List<GuestField> fields, GuestHeap heap) {
    if (fields.isEmpty()) {
      return this;
    }
    List<String> names = new ArrayList<>(slots);
    List<GuestField> primitives = new ArrayList<>();
    for (GuestField field : fields) {
      if (field.kind == ValueKind.REFERENCE) {
        field.place = Header.BYTES + names.size() * heap.objects().width();
        names.add(field.name);
      } else {
        primitives.add(field);
      }
    }
    int end = dataBytes;
    while (!primitives.isEmpty()) {
      // The widest field that is aligned here, or else a byte of padding.
      GuestField next = null;
      int bytes = 0;
      for (GuestField field : primitives) {
        int width = heap.bytesOf(field.letter);
        if (end % width == 0 && width > bytes) {
          next = field;
          bytes = width;
        }
      }
      if (next != null) {
        next.place = end;
        primitives.remove(next);
      }
      end += Math.max(1, bytes);
    }
    return new FieldLayout(names, end);
  }

  boolean isEmpty() {
    return slots.isEmpty() && dataBytes == 0;
  }

  ObjectType define(Types types, String name, @Nullable Strength strength) {
    List<String> names = new ArrayList<>(slots);
    names.add(GuestField.REFERENT);
    ObjectType type =
        strength == null
            ? types.record(name, slots.size(), dataBytes, null)
            : types.reference(name, strength, slots.size(), dataBytes);
    types.nameSlots(type, strength == null ? slots : names);
    return type;
  }
}
