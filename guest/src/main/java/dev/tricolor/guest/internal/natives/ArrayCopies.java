package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.Objects;

/** {@code System.arraycopy}, with HotSpot's messages. */
@Natives("java/lang/System")
public record ArrayCopies(GuestHeap heap, int copyRun) {
  @Native(mode = DIRECT)
  public void arraycopy(
      GuestThread thread, long top, long source, int from, long target, int to, int count) {
    long shape =
        source != 0 && target != 0 && heap.type(source) == heap.type(target)
            ? heap.objects().shapeOf(heap.address(source))
            : 0;
    boolean isPlain = Shape.isArray(shape) && fits(source, from, target, to, count);
    if (isPlain && !Shape.hasSlots(shape)) {
      int shift = Shape.elementShift(shape);
      long first = heap.address(source) + Shape.ELEMENTS + ((long) from << shift);
      long place = heap.address(target) + Shape.ELEMENTS + ((long) to << shift);
      heap.memory().copy(first, place, (long) count << shift);
      return;
    }
    thread.top = top;
    // With a second call of copySlots, C2 would work out its addresses before the test above.
    if (isPlain || fitsAnyElement(thread, source, from, target, to, count)) {
      copySlots(thread, source, from, target, to, count);
    } else {
      copyChecked(thread, source, from, target, to, count);
    }
  }

  private boolean fits(long source, int from, long target, int to, int count) {
    return (from | to | count) >= 0
        && count <= heap.length(source) - from
        && count <= heap.length(target) - to;
  }

  /** It throws unless both are arrays of references, with these ranges. */
  private boolean fitsAnyElement(
      GuestThread thread, long source, int from, long target, int to, int count) {
    if (source == 0 || target == 0) {
      throw thread.raise("NullPointerException", null);
    }
    GuestClass element = heap.classOf(source).component;
    GuestClass wanted = heap.classOf(target).component;
    if (element == null
        || wanted == null
        || (element != wanted && (element.isPrimitive() || wanted.isPrimitive()))) {
      throw thread.raise(
          "ArrayStoreException", mismatch(heap.classOf(source), heap.classOf(target)));
    } else if (!fits(source, from, target, to, count)) {
      throw thread.raise(
          "ArrayIndexOutOfBoundsException",
          "arraycopy: " + overrun(source, from, target, to, count));
    }
    return wanted.superclass == null || element.isSubtypeOf(wanted);
  }

  /** A long copy polls between its runs. */
  private void copySlots(
      GuestThread thread, long source, int from, long target, int to, int count) {
    if (count > copyRun) {
      thread.mutator.copy(source, from, target, to, count);
    } else if (count > 0) {
      long first = heap.slot(source, Shape.ELEMENTS, from);
      heap.access()
          .copy(
              thread.mutator, source, first, target, heap.slot(target, Shape.ELEMENTS, to), count);
    }
  }

  /**
   * Copies up to the first element that does not fit. The arrays differ, so they do not overlap.
   */
  private void copyChecked(
      GuestThread thread, long source, int from, long target, int to, int count) {
    for (int i = 0; i < count; i++) {
      long value = heap.load(thread, source, Shape.ELEMENTS, from + i);
      if (!heap.accepts(target, value, 0)) {
        GuestClass element = Objects.requireNonNull(heap.classOf(source).component);
        GuestClass wanted = Objects.requireNonNull(heap.classOf(target).component);
        String problem =
            wanted.isSubtypeOf(element)
                ? "element type mismatch: can not cast one of the elements of %s[] to the type of the destination array, %s"
                    .formatted(element, wanted)
                : "type mismatch: can not copy %s[] into %s[]".formatted(element, wanted);
        throw thread.raise("ArrayStoreException", "arraycopy: " + problem);
      }
      heap.store(thread, target, Shape.ELEMENTS, to + i, value);
    }
  }

  private static String mismatch(GuestClass source, GuestClass target) {
    if (source.component == null) {
      return "arraycopy: source type " + source + " is not an array";
    }
    return target.component == null
        ? "arraycopy: destination type " + target + " is not an array"
        : "arraycopy: type mismatch: can not copy %s[] into %s[]"
            .formatted(kind(source), kind(target));
  }

  private String overrun(long source, int from, long target, int to, int count) {
    if (from < 0 || to < 0) {
      return from < 0 ? outside("source", from, source) : outside("destination", to, target);
    } else if (count < 0) {
      return "length " + count + " is negative";
    }
    return count > heap.length(source) - from
        ? outside("last source", (long) from + count, source)
        : outside("last destination", (long) to + count, target);
  }

  private String outside(String which, long index, long array) {
    return "%s index %s out of bounds for %s[%s]"
        .formatted(which, index, kind(heap.classOf(array)), heap.length(array));
  }

  private static String kind(GuestClass array) {
    GuestClass element = Objects.requireNonNull(array.component);
    return element.isPrimitive() ? element.name : "object array";
  }
}
