package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.Range;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.trial.Witness;

/** Keeps what a witness does in the heap's instrumented code from changing the execution. */
record UnseenWitness(Witness witness) implements Witness {
  @Override
  public void heapBuilt() {
    unseen(witness::heapBuilt);
  }

  @Override
  public void raceBegan() {
    unseen(witness::raceBegan);
  }

  @Override
  public void resumed() {
    unseen(witness::resumed);
  }

  @Override
  public void began(Op op) {
    unseen(() -> witness.began(op));
  }

  @Override
  public void ended(Op op, int result) {
    unseen(() -> witness.ended(op, result));
  }

  @Override
  public void inspecting(String pause, boolean isFirst) {
    unseen(() -> witness.inspecting(pause, isFirst));
  }

  @Override
  public void accessed(int thread, Effect effect, long address, int width, long value) {
    unseen(() -> witness.accessed(thread, effect, address, width, value));
  }

  @Override
  public void missed(int time) {
    witness.missed(time);
  }

  @Override
  public void freed(Range part) {
    unseen(() -> witness.freed(part));
  }

  @Override
  public void usedFreed(long address) {
    witness.usedFreed(address);
  }

  @Override
  public void on(GcEvent event) {
    witness.on(event);
  }

  private static void unseen(Runnable look) {
    Probes.suspend();
    try {
      look.run();
    } finally {
      Probes.resume();
    }
  }
}
