package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.vm.Boxes;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Arrays by reflection. */
@Natives("java/lang/reflect/Array")
public record ArrayNatives(GuestHeap heap) {
  private static final int MAX_DIMENSIONS = 255;
  private static final String MISMATCH = "argument type mismatch";

  @Native(mode = DIRECT)
  public long newArray(GuestThread thread, long top, long component, int length) {
    thread.top = top;
    if (component == 0) {
      throw thread.raise("NullPointerException", null);
    }
    GuestClass type = arrayOf(thread, ClassObjects.classOf(thread, component));
    ObjectType layout = type.instantiable(thread);
    return length >= 0 && heap.hasRoom(thread, layout.sizeOf(length))
        ? heap.allocateArray(thread, layout.header(), layout.shape(), length)
        : thread.allocateArray(type, length);
  }

  @Native
  public long multiNewArray(GuestThread thread, GuestClass component, int[] lengths) {
    if (lengths.length == 0 || lengths.length > MAX_DIMENSIONS) {
      throw thread.raise("IllegalArgumentException", "Wrong number of dimensions");
    }
    GuestClass type = component;
    for (int i = 0; i < lengths.length; i++) {
      type = arrayOf(thread, type);
    }
    return RuntimeCalls.allocateNested(thread, type, lengths);
  }

  private static GuestClass arrayOf(GuestThread thread, GuestClass component) {
    if (component.letter == 'V'
        || (component.letter == '[' && component.name.lastIndexOf('[') + 1 == MAX_DIMENSIONS)) {
      throw thread.raise("IllegalArgumentException", null);
    }
    return component.arrayType();
  }

  @Native(mode = DIRECT)
  public int getLength(GuestThread thread, long top, long array) {
    thread.top = top;
    elementOf(thread, array);
    return heap.length(array);
  }

  @Native(mode = DIRECT)
  public long get(GuestThread thread, long top, long array, int index) {
    thread.top = top;
    char letter = elementAt(thread, array, index);
    return Boxes.box(thread, letter, heap.get(thread, letter, array, Shape.ELEMENTS, index));
  }

  @Native(mode = DIRECT)
  public void set(GuestThread thread, long top, long array, int index, long value) {
    thread.top = top;
    char letter = elementAt(thread, array, index);
    if (ValueKind.of(letter) != ValueKind.REFERENCE) {
      OptionalLong bits = Boxes.unbox(thread, value, letter);
      heap.put(
          thread,
          letter,
          array,
          Shape.ELEMENTS,
          index,
          require(thread, bits, value == 0 ? null : MISMATCH));
    } else if (heap.accepts(array, value, 0)) {
      heap.store(thread, array, Shape.ELEMENTS, index, value);
    } else {
      throw thread.raise("IllegalArgumentException", "array element type mismatch");
    }
  }

  @Native({
    "getBoolean",
    "getByte",
    "getChar",
    "getShort",
    "getInt",
    "getLong",
    "getFloat",
    "getDouble"
  })
  public long getPrimitive(GuestThread thread, long array, int index) {
    char wanted = Descriptors.result(HostMethod.running(thread).descriptor).charAt(0);
    char letter = primitiveAt(thread, array, index);
    return require(
        thread,
        Boxes.widen(letter, heap.get(thread, letter, array, Shape.ELEMENTS, index), wanted),
        MISMATCH);
  }

  @Native({
    "setBoolean",
    "setByte",
    "setChar",
    "setShort",
    "setInt",
    "setLong",
    "setFloat",
    "setDouble"
  })
  public void setPrimitive(GuestThread thread, long array, int index, long bits) {
    char given = Descriptors.parameters(HostMethod.running(thread).descriptor).get(2).charAt(0);
    char letter = primitiveAt(thread, array, index);
    heap.put(
        thread,
        letter,
        array,
        Shape.ELEMENTS,
        index,
        require(thread, Boxes.widen(given, bits, letter), MISMATCH));
  }

  private static long require(GuestThread thread, OptionalLong bits, @Nullable String message) {
    return bits.orElseThrow(() -> thread.raise("IllegalArgumentException", message));
  }

  private char primitiveAt(GuestThread thread, long array, int index) {
    if (!elementOf(thread, array).isPrimitive()) {
      throw thread.raise("IllegalArgumentException", "Argument is not an array of primitive type");
    }
    return elementAt(thread, array, index);
  }

  private char elementAt(GuestThread thread, long array, int index) {
    char letter = elementOf(thread, array).letter;
    if (!heap.inBounds(array, index)) {
      throw thread.raise("ArrayIndexOutOfBoundsException", null);
    }
    return letter;
  }

  private GuestClass elementOf(GuestThread thread, long array) {
    GuestClass element = array == 0 ? null : heap.classOf(array).component;
    if (element == null) {
      throw array == 0
          ? thread.raise("NullPointerException", null)
          : thread.raise("IllegalArgumentException", "Argument is not an array");
    }
    return element;
  }
}
