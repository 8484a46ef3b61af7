package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a virtual call of one method runs, by the type of the receiver. It fills as it is used. */
public final class Selector {
  private final GuestMethod method;

  /** Threads race on it. A lost entry is only looked up again. */
  private @Nullable Code[] byType = {};

  Selector(GuestMethod method) {
    this.method = method;
  }

  public Code find(int type) {
    @Nullable Code[] table = byType;
    Code code = type < table.length ? table[type] : null;
    return code != null ? code : lookUp(type);
  }

  /** The interpreter is never entered in the table, since translated code will replace it. */
  private Code lookUp(int type) {
    GuestClass receiver = method.owner.vm.heap.classes()[type];
    GuestMethod selected = Dispatch.select(receiver, method);
    if (selected == null) {
      return new Code() {
        @Override
        public long apply(GuestThread thread, long fp) {
          thread.top = fp;
          return Dispatch.require(thread, receiver, method).code.apply(thread, fp);
        }
      };
    }
    Code code = selected.code;
    if (CodeLoader.hasDefined(code)) {
      @Nullable Code[] table = byType;
      table = type < table.length ? table : Arrays.copyOf(table, type + type / 8 + 1);
      table[type] = code;
      byType = table;
    }
    return code;
  }

  void forget(Code retired) {
    @Nullable Code[] table = byType;
    for (int i = 0; i < table.length; i++) {
      table[i] = table[i] == retired ? null : table[i];
    }
  }
}
