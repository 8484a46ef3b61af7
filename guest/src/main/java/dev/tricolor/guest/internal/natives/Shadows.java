package dev.tricolor.guest.internal.natives;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.vm.ArrayTransfer;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.guest.internal.vm.Unsupported;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The host's copies of a guest's objects, for one forwarded call. A copy has the fields that the
 * JDK's native code reads. Only what the call has changed is copied back, so a field that another
 * thread writes meanwhile keeps its value.
 */
final class Shadows {
  private static final Pattern CARRIED =
      Pattern.compile(
          "Ljava/lang/String;|Ljava/io/FileDescriptor;|\\[?Ljava/net/(Inet|Interface|NetworkInterface).*");

  /** By the host's class: its fields that are copied, those of its superclasses included. */
  private static final Map<Class<?>, List<Slot>> SLOTS = new ConcurrentHashMap<>();

  private final GuestThread thread;
  private final GuestHeap heap;
  private final List<Runnable> writeBacks = new ArrayList<>();
  private final Map<Long, Object> copies = new HashMap<>();
  private final IdentityHashMap<Object, Local> originals = new IdentityHashMap<>();

  /**
   * A field in the host's class.
   *
   * @param bytes its width, or 0 for a reference
   */
  private record Slot(String owner, String name, long offset, int bytes) {
    @Nullable Object read(Object host) {
      return switch (bytes) {
        case 0 -> UnsafeApi.getReference(host, offset);
        case 1 -> Long.valueOf(UnsafeApi.getByte(host, offset));
        case 2 -> Long.valueOf(UnsafeApi.getShort(host, offset));
        case 4 -> Long.valueOf(UnsafeApi.getInt(host, offset));
        default -> Long.valueOf(UnsafeApi.getLong(host, offset));
      };
    }

    void write(Object host, long bits) {
      switch (bytes) {
        case 1 -> UnsafeApi.putByte(host, offset, (byte) bits);
        case 2 -> UnsafeApi.putShort(host, offset, (short) bits);
        case 4 -> UnsafeApi.putInt(host, offset, (int) bits);
        default -> UnsafeApi.putLong(host, offset, bits);
      }
    }
  }

  Shadows(GuestThread thread) {
    this.thread = thread;
    heap = thread.heap;
  }

  /** The host's class of the same name, for one of the JDK's. */
  static Class<?> hostClass(GuestClass type) {
    try {
      return Class.forName(type.binaryName(), true, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException e) {
      throw Unsupported.feature("the native methods of " + type);
    }
  }

  /** No safepoint. */
  @Nullable Object toHost(long reference) {
    if (reference == 0 || copies.containsKey(reference)) {
      return copies.get(reference);
    }
    GuestClass type = heap.classOf(reference);
    if (type.name.equals("java/lang/String")) {
      return thread.vm.strings.read(thread, reference);
    } else if (type.component != null && type.component.isPrimitive()) {
      return window(reference, 0, heap.length(reference));
    }
    while (!type.namespace.isJdks()) {
      type = Objects.requireNonNull(type.superclass);
    }
    Object copy =
        type.component == null
            ? instantiate(type)
            : Array.newInstance(hostClass(type.component), heap.length(reference));
    Local original = thread.keep(reference);
    copies.put(reference, copy);
    originals.put(copy, original);
    if (copy instanceof Object[] elements) {
      Arrays.setAll(elements, i -> toHost(heap.load(thread, reference, Shape.ELEMENTS, i)));
      writeBacks.add(() -> fill(original, elements));
      return copy;
    }
    for (Slot slot : slotsOf(type, copy.getClass())) {
      long bits = fieldOf(type, slot).get(thread, reference);
      if (slot.bytes() == 0) {
        UnsafeApi.putReference(copy, slot.offset(), toHost(bits));
      } else {
        slot.write(copy, bits);
      }
      Object before = slot.read(copy);
      GuestField field = fieldOf(type, slot);
      writeBacks.add(
          () -> {
            if (!Objects.equals(before, slot.read(copy))) {
              field.set(original, toGuest(slot.read(copy)));
            }
          });
    }
    return copy;
  }

  private static Object instantiate(GuestClass type) {
    return UnsafeApi.allocateInstance(hostClass(type));
  }

  /** A copy of a part of an array of primitives. */
  Object window(long array, int from, int count) {
    Object copy = ArrayTransfer.toHost(heap, array, from, count);
    Object before = copy instanceof byte[] bytes ? bytes.clone() : null;
    Local original = thread.keep(array);
    originals.put(copy, original);
    writeBacks.add(
        () -> {
          int start = before == null ? 0 : Arrays.mismatch((byte[]) before, (byte[]) copy);
          if (start >= 0) {
            ArrayTransfer.copyBack(heap, copy, start, original.get(), from + start, count - start);
          }
        });
    return copy;
  }

  void copyBack() {
    writeBacks.forEach(Runnable::run);
  }

  /** A safepoint. A {@code Long} is taken as bits. */
  long toGuest(@Nullable Object host) {
    Local known = originals.get(host);
    if (known != null || host == null || host instanceof String || host instanceof Long) {
      return Marshalling.toGuest(thread, known != null ? known : host);
    } else if (host.getClass().isArray() && !(host instanceof Object[])) {
      return ArrayTransfer.toGuest(thread, host);
    }
    GuestClass type = guestClass(host.getClass());
    Initialization.ensure(thread, type);
    Local object =
        thread.keep(
            host instanceof Object[] elements
                ? thread.allocateArray(type, elements.length)
                : thread.allocate(type));
    originals.put(host, object);
    if (host instanceof Object[] elements) {
      fill(object, elements);
    } else {
      for (Slot slot : slotsOf(type, host.getClass())) {
        fieldOf(type, slot).set(object, toGuest(slot.read(host)));
      }
    }
    return object.get();
  }

  private void fill(Local array, Object[] elements) {
    for (int i = 0; i < elements.length; i++) {
      long element = toGuest(elements[i]);
      heap.store(thread, array.get(), Shape.ELEMENTS, i, element);
    }
  }

  /** The guest's exception of the same class, with the same message or error number. */
  Thrown raise(Throwable failure) {
    GuestClass type = guestClass(failure.getClass());
    GuestField errno = type.findField("errno");
    Object number =
        errno == null
            ? null
            : new Slot("", "", UnsafeApi.objectFieldOffset(failure.getClass(), "errno"), 4)
                .read(failure);
    return number == null || number.equals(0L)
        ? thread.raise(type.name, failure.getMessage())
        : thread.throwing(thread.construct(type, "(I)V", number));
  }

  private GuestClass guestClass(Class<?> host) {
    GuestClass type = ClassLoading.find(thread, thread.vm.boot, host.getName().replace('.', '/'));
    return Objects.requireNonNull(type, host.getName());
  }

  private static GuestField fieldOf(GuestClass type, Slot slot) {
    return type.name.equals(slot.owner())
        ? type.field(slot.name())
        : fieldOf(Objects.requireNonNull(type.superclass), slot);
  }

  private List<Slot> slotsOf(GuestClass type, Class<?> host) {
    List<Slot> slots = SLOTS.get(host);
    if (slots == null) {
      slots =
          new ArrayList<>(
              type.superclass == null ? List.of() : slotsOf(type.superclass, host.getSuperclass()));
      for (GuestField field : type.fields) {
        boolean isReference = field.kind == ValueKind.REFERENCE;
        if (!field.isStatic() && (!isReference || isCarried(field))) {
          long offset = UnsafeApi.objectFieldOffset(host, field.name);
          slots.add(
              new Slot(
                  type.name, field.name, offset, isReference ? 0 : heap.bytesOf(field.letter)));
        }
      }
      SLOTS.put(host, slots);
    }
    return slots;
  }

  /**
   * An inflater's arrays are its whole input, which its native methods take as a window instead.
   */
  private static boolean isCarried(GuestField field) {
    String type = field.declaration.descriptor();
    return CARRIED.matcher(type).matches()
        || (type.equals("[B") && !field.owner.name.startsWith("java/util/zip/"))
        || type.equals("[Ljava/lang/String;");
  }
}
