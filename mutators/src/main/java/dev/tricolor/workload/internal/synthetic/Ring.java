package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;

/** The gc-latency benchmark: a window of recent messages, each of which outlives a nursery. */
public final class Ring extends BuiltInWorkload {
  private static final Setting<Long> MESSAGES =
      Setting.count("messages", 0, 1L << 50, "messages pushed; each push is one request");
  private static final Setting<Integer> WINDOW =
      Setting.integer("window", 1, 1 << 30, "messages kept; the live size is window times size");
  private static final Setting<Long> SIZE = Setting.bytes("size", 1, 1 << 30, "bytes in a message");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(long messages, int window, int size) {
    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(MESSAGES, 1_000_000L),
          parameters.get(WINDOW, 200_000),
          Math.toIntExact(parameters.get(SIZE, 1024L)));
    }

    /** The slots written in the lap that starts with this message. */
    public int slotsFrom(long first) {
      return (int) Math.min(window, messages - first);
    }

    /** The byte that fills the last message pushed to a slot. */
    public byte lastFill(int slot) {
      return (byte) (slot + (messages - 1 - slot) / window * window);
    }
  }

  public Ring() {
    super(
        "ring",
        "pushes messages through a large ring buffer, timing each push (gc-latency)",
        Plan::read,
        Run::new);
  }

  /** The checksum is the sum of the last byte of every message left in the ring. */
  private static final class Run implements Program {
    private final Plan plan;
    private final Type ringType;
    private final Type messageType;
    private final Statics ring;

    Run(Plan plan, Stage stage, Mutator main) {
      this.plan = plan;
      ringType = stage.heap().referenceArrayType("Message[]");
      messageType = stage.heap().primitiveArrayType("Message", 1);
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
        long message =
            Expect.present(main.loadElement(main.loadStatic(ring, 0), slot), "a message");
        Expect.equal(main.length(message), plan.size(), "a message's length");
        byte last = main.byteAt(message, plan.size() - 1);
        Expect.equal(last, plan.lastFill(slot), "a message's last byte");
        sum += Byte.toUnsignedInt(last);
        main.poll();
      }
      return sum;
    }
  }
}
