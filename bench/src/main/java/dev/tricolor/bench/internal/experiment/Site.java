package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.FreshJvm;
import java.util.function.IntConsumer;

/** Where orders are carried out. */
@FunctionalInterface
public interface Site {
  /** This machine, one JVM at a time. */
  Site HERE = (order, progress) -> order.carryOut(new FreshJvm(order.toolchain()), progress);

  /** Returns when every item has its result. Meanwhile it tells how many have. */
  void carryOut(Order order, IntConsumer progress);
}
