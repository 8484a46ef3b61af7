package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.List;

/**
 * Stands for the rest of a method from a block that had never run when it was translated. The
 * interpreter finishes the call, from the registers that are live there. If that happens often, the
 * translation retires.
 */
public final class ColdPath extends Code {
  /** It costs about as much as so many late calls. */
  private static final int WEIGHT = 20;

  private final Translation translation;
  private final Interpreted source;
  private final Block block;
  final List<Operand> live;

  ColdPath(Translation translation, Interpreted source, Block block) {
    this.translation = translation;
    this.source = source;
    this.block = block;
    live = source.liveAt(block);
  }

  /** What follows a path that can only throw, so that nothing after it must allow for it. */
  public static AssertionError returned() {
    return new AssertionError("a path with no return has returned");
  }

  @Override
  public long apply(GuestThread thread, long fp) {
    // A loop that leaves must be translated again, or it would leave here each time it comes back.
    translation.countDetour(
        translation.isLoop && translation.method == source.method ? Long.MAX_VALUE / 2 : WEIGHT);
    return source.resume(thread, fp, block, live);
  }
}
