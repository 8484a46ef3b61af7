package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.link.SymbolSite;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands for what could not be called directly when its caller was translated: an instruction that
 * was not linked, or a method that was still cold. Since it never changes, the host has no profile
 * of it to go wrong. If it is called often, its caller is translated again.
 */
public final class LateCall extends Code {
  private final Translation caller;
  private final @Nullable SymbolSite site;
  private final @Nullable GuestMethod method;

  /** It is given one of the two. */
  LateCall(Translation caller, @Nullable SymbolSite site, @Nullable GuestMethod method) {
    this.caller = caller;
    this.site = site;
    this.method = method;
  }

  @Override
  public long apply(GuestThread thread, long fp) {
    Code code = site != null ? site.code : Objects.requireNonNull(method).code;
    if (site != null ? code != site : CodeLoader.hasDefined(code)) {
      caller.countDetour(1);
    }
    return code.apply(thread, fp);
  }
}
