package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.data.Expect;

/** The checksum is the sum of the last byte of every message left in the ring. */
final class RingProgram implements Program {
  private final Ring.Plan plan;
  private final Type ringType;
  private final Type messageType;
  private final Statics ring;

  RingProgram(Ring.Plan plan, Heap heap, Mutator main) {
    this.plan = plan;
    ringType = heap.referenceArrayType("Message[]");
    messageType = heap.primitiveArrayType("Message", 1);
    ring = main.newStatics(1);
  }

  @Override
  public void prepare(Stage stage, Mutator main) {
    main.storeStatic(ring, 0, 0);
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    main.storeStatic(ring, 0, main.allocateArray(ringType, plan.window()));
    stage.inParallel(main, (mutator, worker) -> pushAll(mutator, worker, stage.threads()));
    return Long.toString(sumLastBytes(main));
  }

  private long pushAll(Mutator mutator, Stage.Worker worker, int threads) {
    for (long first = 0; first < plan.messages(); first += plan.window()) {
      int slots = plan.slotsFrom(first);
      if (worker.index() >= slots) {
        break;
      }
      for (int slot = worker.index(); slot < slots; slot += threads) {
        worker.beginRequest();
        push(mutator, slot, (byte) (first + slot));
        worker.endRequest();
      }
    }
    return 0;
  }

  private void push(Mutator mutator, int slot, byte fill) {
    long message = mutator.allocateArray(messageType, plan.size());
    mutator.fill(message, fill);
    mutator.storeElement(mutator.loadStatic(ring, 0), slot, message);
  }

  private long sumLastBytes(Mutator main) {
    long sum = 0;
    for (int slot = 0; slot < plan.slotsFrom(0); slot++) {
      long message = Expect.present(main.loadElement(main.loadStatic(ring, 0), slot), "a message");
      Expect.equal(main.length(message), plan.size(), "a message's length");
      byte last = main.byteAt(message, plan.size() - 1);
      Expect.equal(last, plan.lastFill(slot), "a message's last byte");
      sum += Byte.toUnsignedInt(last);
      main.poll();
    }
    return sum;
  }
}
