package dev.tricolor.stress.internal.sharing;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.stress.internal.rig.ForwardingThreads;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** One thread plays every core, so nothing is started, nothing waits, and chance is seeded. */
final class SoloThreads extends ForwardingThreads {
  private final SplittableRandom random = new SplittableRandom(0);
  private long ticks;

  SoloThreads(HeapThreads real) {
    super(real);
  }

  @Override
  public void start(String name, Runnable body) {}

  @Override
  public void await(BooleanSupplier condition) {
    if (!condition.getAsBoolean()) {
      checkAlive();
      throw new BadInputException(
          "this collector waits for a thread of its own, and sharing runs none");
    }
  }

  @Override
  public boolean await(BooleanSupplier condition, long nanos) {
    return condition.getAsBoolean();
  }

  @Override
  public long now() {
    return ticks++;
  }

  @Override
  public int random() {
    return random.nextInt();
  }
}
