package dev.tricolor.guest.internal.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * The frames of one guest thread. They lie end to end, and a callee's starts at a constant distance
 * from its caller's, so a call, a return and an exception need no bookkeeping. Only the thread
 * touches them while it runs, and only the collector while it is held.
 */
public final class Frames {
  /** Room to make a {@code StackOverflowError} in, and for the leaves, which do not check. */
  static final int RESERVE = 128 << 10;

  private final Registry<FrameMap> maps;
  final long base;
  final long limit;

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

  void update(long top, LongUnaryOperator function) {
    for (long fp = base; fp < top; ) {
      int safepoint = UnsafeApi.getInt(fp);
      FrameMap map = maps.get(safepoint);
      for (int offset : map.roots(safepoint)) {
        long reference = get(fp, offset);
        if (reference != 0) {
          set(fp, offset, function.applyAsLong(reference));
        }
      }
      fp += map.frameBytes();
    }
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
