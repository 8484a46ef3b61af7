package dev.tricolor.bench.internal.cost;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Mutator;

/**
 * Stores that are ready to be timed. Nothing in them is a safepoint, so references may sit in Java
 * arrays; and since the JIT cannot know what those hold, it can neither merge nor drop a store.
 */
final class Batch {
  private final Mutator mutator;
  private final int passes;
  final long[] holders;
  final long[] values;

  Batch(Mutator mutator, StoreScenario scenario) {
    this.mutator = mutator;
    this.passes = scenario.passes;
    this.holders = new long[scenario.holders];
    this.values = new long[scenario.holders];
  }

  void run() {
    for (int pass = 0; pass < passes; pass++) {
      pass();
    }
  }

  void pass() {
    // Locals, or a barrier's fence would also be charged with loading these again.
    Mutator mutator = this.mutator;
    long[] holders = this.holders;
    long[] values = this.values;
    for (int i = 0; i < holders.length; i++) {
      mutator.store(holders[i], 0, values[i]);
    }
  }

  /** Fails unless every slot holds what was stored last. */
  void check() {
    for (int i = 0; i < holders.length; i++) {
      if (mutator.load(holders[i], 0) != values[i]) {
        throw new HeapFault("a slot does not hold what the benchmark stored in it");
      }
    }
  }
}
