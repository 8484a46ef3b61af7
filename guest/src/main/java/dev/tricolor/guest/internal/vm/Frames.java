package dev.tricolor.guest.internal.vm;

import dev.tricolor.gc.OutOfLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * The frames of one guest thread. They lie end to end, and a callee's starts at a constant distance
 * from its caller's, so a call, a return and an exception need no bookkeeping. Only the thread
 * touches them while it runs, and only the collector while it is held, unless they are deferred.
 *
 * <p>Frames can be walked only from the base. So the collector updates deferred frames from the
 * lowest up, while the thread updates the one that it returns to, until the two meet.
 */
public final class Frames {
  /** Room to make a {@code StackOverflowError} in, and for the leaves, which do not check. */
  static final int RESERVE = 128 << 10;

  private final Registry<FrameMap> maps;
  final long base;
  final long limit;

  // The frames between these are deferred. They change under the watermark's lock.
  private long firstDeferred;
  private long deferredEnd;

  Frames(Registry<FrameMap> maps, long bytes) {
    this.maps = maps;
    base = UnsafeApi.allocateMemory(bytes + RESERVE);
    limit = base + bytes;
  }

  /** Notes the safepoint at which a frame waits, and returns where the next frame starts. */
  public static long waitAt(long fp, int safepoint, int frameBytes) {
    UnsafeApi.putInt(fp, safepoint);
    return fp + frameBytes;
  }

  public static long limitOf(GuestThread thread) {
    return thread.limit;
  }

  public static long get(long fp, int offset) {
    return UnsafeApi.getLong(fp + offset);
  }

  public static void set(long fp, int offset, long value) {
    UnsafeApi.putLong(fp + offset, value);
  }

  /** Call it whenever a frame goes on after a safepoint, if the heap has watermarks. */
  public static void resume(GuestThread thread, long fp) {
    if (fp < thread.deferredBelow) {
      OutOfLine.call(GuestThread::passWatermark, thread, fp, 0);
    }
  }

  void update(long top, LongUnaryOperator current, LongUnaryOperator deferred) {
    for (long fp = base; fp < top; ) {
      fp = updateFrame(fp, fp >= firstDeferred && fp < deferredEnd ? deferred : current);
    }
  }

  void defer(long top) {
    firstDeferred = base;
    deferredEnd = top;
  }

  /** Updates about so many bytes of the lowest deferred frames. True if none is left. */
  boolean updateLowest(LongUnaryOperator function, long bytes) {
    for (long first = firstDeferred;
        firstDeferred < deferredEnd && firstDeferred - first < bytes; ) {
      firstDeferred = updateFrame(firstDeferred, function);
    }
    return firstDeferred >= deferredEnd;
  }

  /** Updates the frame that the thread has returned to. True if no deferred one is left. */
  boolean returnTo(long fp, LongUnaryOperator function) {
    if (fp >= firstDeferred && fp < deferredEnd) {
      updateFrame(fp, function);
    }
    deferredEnd = Math.min(deferredEnd, fp);
    return firstDeferred >= deferredEnd;
  }

  /** Returns where the next frame starts. */
  private long updateFrame(long fp, LongUnaryOperator function) {
    int safepoint = UnsafeApi.getInt(fp);
    FrameMap map = maps.get(safepoint);
    for (int offset : map.roots(safepoint)) {
      long reference = get(fp, offset);
      if (reference != 0) {
        set(fp, offset, function.applyAsLong(reference));
      }
    }
    return fp + map.frameBytes();
  }

  /** The innermost call, if its frame has this size. */
  public static Position innermost(GuestThread thread, int frameBytes) {
    int safepoint = UnsafeApi.getInt(thread.top - frameBytes);
    return thread.vm.frameMaps.get(safepoint).position(safepoint);
  }

  /** The innermost call comes first. */
  List<Position> calls(long top) {
    List<Position> frames = new ArrayList<>();
    for (long fp = base; fp < top; ) {
      int safepoint = UnsafeApi.getInt(fp);
      FrameMap map = maps.get(safepoint);
      frames.add(map.position(safepoint));
      fp += map.frameBytes();
    }
    List<Position> calls = new ArrayList<>(frames.size());
    for (int i = frames.size() - 1; i >= 0; i--) {
      for (Position call = frames.get(i); call != null; call = call.caller()) {
        calls.add(call);
      }
    }
    return calls;
  }

  void free() {
    UnsafeApi.freeMemory(base);
  }
}
