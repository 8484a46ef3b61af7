package dev.tricolor.guest.internal.vm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.VarHandle;

/**
 * Something that translated code relies on until it stops being true. Testing it costs nothing in
 * compiled code: the host folds the target of a call site, and recompiles when that changes.
 */
public final class Assumption {
  private static final MethodHandle HOLDS = MethodHandles.identity(Object.class);
  private static final MethodHandle BROKEN =
      MethodHandles.identity(String.class).asType(HOLDS.type());

  private Assumption() {}

  public static MutableCallSite newFlag() {
    return new MutableCallSite(HOLDS);
  }

  public static boolean holds(MutableCallSite flag) {
    return flag.getTarget() == HOLDS;
  }

  public static void abandon(MutableCallSite flag) {
    flag.setTarget(BROKEN);
    VarHandle.fullFence();
  }
}
