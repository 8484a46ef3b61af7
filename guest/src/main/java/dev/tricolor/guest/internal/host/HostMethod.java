package dev.tricolor.guest.internal.host;

import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.FrameMap;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Position;
import java.util.function.Function;

/** A guest's method that the host implements. It has a frame, so that stack traces show it. */
public abstract class HostMethod extends Code implements FrameMap {
  private static final int[] NO_ROOTS = {};
  private static final int FRAME_BYTES = 2 * HEADER;

  protected final GuestMethod method;
  private final int safepoint;

  // The registry only keeps the reference.
  @SuppressWarnings("this-escape")
  protected HostMethod(GuestMethod method) {
    this.method = method;
    safepoint = method.owner.vm.frameMaps.add(this, 1);
  }

  /** The thread's top is set, and whatever it keeps is released afterwards. */
  protected abstract long run(GuestThread thread);

  @Override
  public final long apply(GuestThread thread, long fp) {
    thread.top = Frames.waitAt(fp, safepoint, frameBytes());
    thread.checkStack(0);
    int mark = thread.mark();
    try {
      return run(thread);
    } finally {
      Frames.resume(thread, fp);
      thread.release(mark);
    }
  }

  /** For a marshalled method that implements several of the guest's: which one was called. */
  public static GuestMethod running(GuestThread thread) {
    return Frames.innermost(thread, FRAME_BYTES).method();
  }

  /** A method that can only fail, with what the function makes. */
  public static HostMethod failing(
      GuestMethod method, Function<GuestThread, RuntimeException> how) {
    return new HostMethod(method) {
      @Override
      protected long run(GuestThread thread) {
        throw how.apply(thread);
      }
    };
  }

  @Override
  public final int frameBytes() {
    return FRAME_BYTES;
  }

  @Override
  public final int[] roots(int unused) {
    return NO_ROOTS;
  }

  @Override
  public final Position position(int unused) {
    return new Position(method, -1, null);
  }
}
