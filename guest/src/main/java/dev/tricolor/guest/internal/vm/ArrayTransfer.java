package dev.tricolor.guest.internal.vm;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Copies between the guest's arrays of primitives and the host's. */
public final class ArrayTransfer {
  private static final String LETTERS = "ZBCSIFJD";
  private static final List<Class<?>> TYPES =
      List.of(
          boolean.class,
          byte.class,
          char.class,
          short.class,
          int.class,
          float.class,
          long.class,
          double.class);

  private ArrayTransfer() {}

  public static Object toHost(GuestHeap heap, long array) {
    return toHost(heap, array, 0, heap.length(array));
  }

  /** The caller has checked the range. */
  public static Object toHost(GuestHeap heap, long array, int from, int count) {
    char letter = heap.classOf(array).name.charAt(1);
    Object copy = Array.newInstance(TYPES.get(LETTERS.indexOf(letter)), count);
    long width = heap.bytesOf(letter);
    long address = heap.address(array) + Shape.ELEMENTS + from * width;
    read(heap.memory(), address, copy, UnsafeApi.arrayBaseOffset(copy.getClass()), count * width);
    return copy;
  }

  public static long toGuest(GuestThread thread, Object array) {
    char letter = LETTERS.charAt(TYPES.indexOf(array.getClass().getComponentType()));
    GuestClass type = Objects.requireNonNull(thread.vm.primitive(letter)).arrayType();
    long copy = thread.allocateArray(type, Array.getLength(array));
    copyBack(thread.heap, array, 0, copy, 0, Array.getLength(array));
    return copy;
  }

  /** The caller has checked the ranges. */
  public static void copyBack(
      GuestHeap heap, Object host, int from, long array, int to, int count) {
    long width = heap.bytesOf(heap.classOf(array).name.charAt(1));
    long offset = UnsafeApi.arrayBaseOffset(host.getClass()) + from * width;
    write(
        heap.memory(),
        host,
        offset,
        heap.address(array) + Shape.ELEMENTS + to * width,
        count * width);
  }

  /** From the arena to an array of the host, or to native memory if there is no array. */
  public static void read(Memory memory, long address, @Nullable Object host, long to, long bytes) {
    for (long done = 0; done < bytes; ) {
      if (((address + done) & 7) == 0 && bytes - done >= 8) {
        UnsafeApi.putLongUnaligned(host, to + done, memory.loadLong(address + done));
        done += 8;
      } else {
        UnsafeApi.putByte(host, to + done, memory.loadByte(address + done));
        done++;
      }
    }
  }

  public static void write(
      Memory memory, @Nullable Object host, long from, long address, long bytes) {
    for (long done = 0; done < bytes; ) {
      if (((address + done) & 7) == 0 && bytes - done >= 8) {
        memory.storeLong(address + done, UnsafeApi.getLongUnaligned(host, from + done));
        done += 8;
      } else {
        memory.storeByte(address + done, UnsafeApi.getByte(host, from + done));
        done++;
      }
    }
  }
}
