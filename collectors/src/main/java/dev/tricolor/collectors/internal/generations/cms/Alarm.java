package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.freelist.Initiation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Threads;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;

/** Lets the cycle's driver sleep until something happens that may change its plans. */
final class Alarm {
  private final Memory memory;
  private final Threads threads;
  private final long rung;
  private final BooleanSupplier hasRung;

  Alarm(Context context, Initiation initiation) {
    this.memory = context.memory();
    this.threads = context.threads();
    this.rung = context.arena().word("cycle alarm");
    this.hasRung = () -> memory.loadIntAcquire(rung) != 0 || initiation.isAwaited();
  }

  void ring() {
    memory.storeIntRelease(rung, 1);
    threads.signal();
  }

  /** A safepoint. */
  void sleep(GcThread self) {
    self.awaitSafely(hasRung);
    silence();
  }

  /** A safepoint. */
  void sleep(GcThread self, long nanos) {
    self.awaitSafely(hasRung, nanos);
    silence();
  }

  /** A full fence, so the sleeper then sees the cause of any ring that this erases. */
  private void silence() {
    memory.exchangeInt(rung, 0);
  }
}
