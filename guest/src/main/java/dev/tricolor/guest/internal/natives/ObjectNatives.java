package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;
import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Blocking;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** What every object can do. */
@Natives("java/lang/Object")
public record ObjectNatives(GuestHeap heap, GuestClass cloneable) {
  @Native(value = "getClass", mode = LEAF)
  public long mirror(GuestThread thread, long object) {
    Anchor mirror = Objects.requireNonNull(heap.classOf(object).mirror);
    return heap.anchored(thread, mirror.root(), mirror.index());
  }

  @Native(
      value = {"hashCode", "java/lang/System.identityHashCode"},
      mode = LEAF)
  public int hash(GuestThread thread, long object) {
    if (object == 0) {
      return 0;
    }
    int hash = HeaderFields.hash(heap.memory().loadLong(heap.address(object)));
    return hash != 0 ? hash : thread.mutator.identityHash(object);
  }

  @Native(value = "clone", mode = DIRECT)
  public long copy(GuestThread thread, long top, long object) {
    thread.top = top;
    GuestClass type = heap.classOf(object);
    if (type.component == null && !type.isSubtypeOf(cloneable)) {
      throw thread.raise("CloneNotSupportedException", type.binaryName());
    }
    ObjectType layout = Objects.requireNonNull(type.type);
    long shape = layout.shape();
    ShapeTable objects = heap.objects();
    long from = heap.address(object);
    long bytes = objects.sizeOf(from, shape);
    if (type.hasFinalizer() || !heap.hasRoom(thread, bytes)) {
      return thread.copy(object);
    }
    long copy =
        Shape.isArray(shape)
            ? heap.allocateArray(thread, layout.header(), shape, heap.length(object))
            : heap.allocate(thread, layout.header(), (int) bytes);
    long to = heap.address(copy);
    long start = objects.startOf(0, shape);
    long end = objects.endOf(from, shape) - from;
    if (bytes > end) {
      heap.memory().copy(from + end, to + end, bytes - end);
    }
    if (end > start) {
      heap.access()
          .copy(
              thread.mutator,
              object,
              from + start,
              copy,
              to + start,
              (int) (end - start) >> objects.slotShift());
    }
    heap.memory().storeStoreFence();
    return copy;
  }

  @Native("notify")
  public void notifyOne(GuestThread thread, long object) {
    thread.vm.locking.notify(thread, object, false);
  }

  @Native("notifyAll")
  public void notifyEach(GuestThread thread, long object) {
    thread.vm.locking.notify(thread, object, true);
  }

  @Native({"wait", "wait0"})
  public void await(GuestThread thread, Local object, long millis) {
    if (millis < 0) {
      throw thread.raise("IllegalArgumentException", "timeout value is negative");
    }
    thread.vm.locking.await(
        object, millis == 0 ? Blocking.FOREVER : TimeUnit.MILLISECONDS.toNanos(millis));
  }

  @Native("java/lang/String.intern")
  public long intern(GuestThread thread, long string) {
    return thread.vm.strings.intern(thread, string);
  }
}
