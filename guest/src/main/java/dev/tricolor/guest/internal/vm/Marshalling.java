package dev.tricolor.guest.internal.vm;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns the host's values into the guest's, and back. */
public final class Marshalling {
  private Marshalling() {}

  /** An array of references that is yet to be made, of whatever {@link #toGuest} takes. */
  public record ArrayOf(String component, List<? extends @Nullable Object> elements) {}

  /**
   * A {@code Long} is taken as bits, so it may be a reference. A {@code LongSupplier} is asked for
   * its bits only now. Strings and arrays are copied, and a class becomes its mirror. A safepoint.
   */
  public static long toGuest(GuestThread thread, @Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Local local) {
      return local.get();
    } else if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    } else if (value instanceof GuestClass type) {
      return ClassObjects.of(thread, type);
    } else if (value instanceof String text) {
      return thread.vm.strings.create(thread, text);
    } else if (value instanceof Anchor anchor) {
      return anchor.get(thread);
    } else if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    } else if (value instanceof LongSupplier later) {
      return later.getAsLong();
    } else if (value instanceof ArrayOf array) {
      return toArray(thread, array);
    } else if (value instanceof GuestClass[] types) {
      return toArray(thread, new ArrayOf(ClassObjects.CLASS, Arrays.asList(types)));
    } else if (value instanceof String[] texts) {
      return toArray(thread, new ArrayOf("java/lang/String", Arrays.asList(texts)));
    }
    return value.getClass().isArray() ? ArrayTransfer.toGuest(thread, value) : bits(value);
  }

  private static long bits(Object primitive) {
    if (primitive instanceof Float number) {
      return Float.floatToRawIntBits(number);
    } else if (primitive instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    }
    return primitive instanceof Character letter ? letter : ((Number) primitive).longValue();
  }

  private static long toArray(GuestThread thread, ArrayOf values) {
    int mark = thread.mark();
    try {
      String component = values.component();
      GuestClass type =
          Objects.requireNonNull(ClassLoading.find(thread, thread.vm.boot, component), component);
      Local array = thread.keep(thread.allocateArray(type.arrayType(), values.elements().size()));
      for (int i = 0; i < values.elements().size(); i++) {
        long element = toGuest(thread, values.elements().get(i));
        thread.heap.store(thread, array.get(), Shape.ELEMENTS, i, element);
      }
      return array.get();
    } finally {
      thread.release(mark);
    }
  }

  /** Fills the thread's arguments. The caller releases the roots that this keeps. */
  static void pass(GuestThread thread, GuestMethod method, @Nullable Object[] values) {
    ValueKind[] kinds = method.arguments();
    if (kinds.length != values.length) {
      throw Unsupported.jdk(method.owner, method.name + " with " + values.length + " arguments");
    }
    @Nullable Object[] ready = values.clone();
    // Bare references are rooted first, since making the other arguments may move their objects.
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == ValueKind.REFERENCE && ready[i] instanceof Long bare) {
        ready[i] = thread.keep(bare);
      }
    }
    if (method.isStatic()) {
      Initialization.ensure(thread, method.owner);
    }
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == ValueKind.REFERENCE && !(ready[i] instanceof Local)) {
        ready[i] = thread.keep(toGuest(thread, ready[i]));
      }
    }
    for (int i = 0; i < kinds.length; i++) {
      thread.arguments[i] = toGuest(thread, ready[i]);
    }
  }

  /** A {@code long} takes the bits as they are. No safepoint. */
  public static @Nullable Object toHost(GuestThread thread, long bits, Class<?> type) {
    if (type.isPrimitive()) {
      return primitive(bits, type);
    } else if (bits == 0) {
      return null;
    } else if (type == Local.class) {
      return thread.keep(bits);
    } else if (type == GuestClass.class) {
      return ClassObjects.classOf(thread, bits);
    } else if (type == String.class) {
      return thread.vm.strings.read(thread, bits);
    } else if (type.getComponentType().isPrimitive()) {
      return ArrayTransfer.toHost(thread.heap, bits);
    }
    Object array = Array.newInstance(type.getComponentType(), thread.heap.length(bits));
    for (int i = 0; i < Array.getLength(array); i++) {
      long element = thread.heap.load(thread, bits, Shape.ELEMENTS, i);
      Array.set(array, i, toHost(thread, element, type.getComponentType()));
    }
    return array;
  }

  private static Object primitive(long bits, Class<?> type) {
    return switch (type.getName()) {
      case "boolean" -> Boolean.valueOf(bits != 0);
      case "byte" -> Byte.valueOf((byte) bits);
      case "char" -> Character.valueOf((char) bits);
      case "short" -> Short.valueOf((short) bits);
      case "int" -> Integer.valueOf((int) bits);
      case "float" -> Float.valueOf(Float.intBitsToFloat((int) bits));
      case "double" -> Double.valueOf(Double.longBitsToDouble(bits));
      default -> Long.valueOf(bits);
    };
  }
}
