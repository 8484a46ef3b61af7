package dev.tricolor.guest.internal.interpret;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import org.jspecify.annotations.Nullable;

/** Takes over what the interpreter finds hot. Each call is a safepoint. */
public interface Tiering {
  /** May give the method faster code, for its later calls. */
  void methodIsHot(GuestThread thread, GuestMethod method);

  /**
   * Code that takes over an interpreted frame at the start of a block, and ends the call. Null if
   * there is none.
   */
  @Nullable Code entryAt(GuestThread thread, Interpreted method, Block block);
}
