package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.thread.Threads;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.function.BooleanSupplier;

/** Lets the cycle's driver sleep until something happens that may change its plans. */
final class Alarm {
  private final Memory memory;
  private final Threads threads;
  private final long rung;

  /** The mutators that are waiting for a cycle to end. */
  private final long callers;

  private final BooleanSupplier hasRung;

  Alarm(Machine machine) {
    this.memory = machine.memory();
    this.threads = machine.threads();
    this.rung = machine.arena().word("cycle alarm");
    this.callers = machine.arena().word("cycle callers");
    this.hasRung = () -> memory.loadIntAcquire(rung) != 0 || isUrgent();
  }

  void ring() {
    memory.storeIntRelease(rung, 1);
    threads.signal();
  }

  /** Runs a wait for the cycle, during which the cycle neither rests nor waits for eden to fill. */
  void urgently(Runnable wait) {
    memory.getAndAddLong(callers, 1);
    threads.signal();
    wait.run();
    memory.getAndAddLong(callers, -1);
  }

  boolean isUrgent() {
    return memory.loadLongAcquire(callers) != 0;
  }

  /** A safepoint. */
  void sleep(Participant self) {
    self.awaitSafely(hasRung);
    silence();
  }

  /** A safepoint. */
  void sleep(Participant self, long nanos) {
    self.awaitSafely(hasRung, nanos);
    silence();
  }

  /** A full fence, so the sleeper then sees the cause of any ring that this erases. */
  private void silence() {
    memory.exchangeInt(rung, 0);
  }
}
