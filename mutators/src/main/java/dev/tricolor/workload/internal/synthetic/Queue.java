package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;

/** Michael and Scott's lock-free queue, under threads that each produce and consume in turn. */
public final class Queue extends BuiltInWorkload {
  private static final Setting<Long> MESSAGES =
      Setting.count("messages", 0, 1L << 50, "messages produced, over all threads");
  private static final Setting<Integer> BACKLOG =
      Setting.integer("backlog", 0, 1 << 30, "messages that wait in the queue: the live set");
  private static final Setting<Integer> BATCH =
      Setting.integer("batch", 1, 1 << 20, "messages produced and then consumed in one request");
  private static final Setting<Long> SIZE =
      Setting.bytes("size", 8, Payloads.MAX_BYTES, "bytes in a message, rounded up to whole words");
  private static final Setting<Boolean> UNLINK =
      Setting.flag(
          "unlink", "point a spent node at itself; if off, one promoted node keeps all later ones");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(long messages, int backlog, int batch, int words, boolean unlink) {
    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(MESSAGES, 10_000_000L),
          parameters.get(BACKLOG, 100_000),
          parameters.get(BATCH, 100),
          Payloads.words(parameters.get(SIZE, 64L)),
          parameters.get(UNLINK, true));
    }

    /** One past the last message of the batch that starts here. */
    public long end(long first) {
      return Math.min(first + batch, messages);
    }

    /** How many messages that batch consumes: none of those that build up the backlog. */
    public long consumed(long first) {
      return Math.max(0, end(first) - Math.max(first, backlog));
    }
  }

  public Queue() {
    super(
        "queue",
        "producers and consumers pass messages through one lock-free queue",
        Plan::read,
        Run::new);
  }

  /** Every message is read once, by its consumer or at the end, so the sum ignores the schedule. */
  private static final class Run implements Program {
    private static final int MESSAGE = 1;

    private final Plan plan;
    private final long seed;
    private final int threads;
    private final Payloads messages;
    private final Type nodeType;
    private final int numberOffset;
    private final int producerOffset;
    private final LinkedQueue queue;

    Run(Plan plan, Stage stage, Mutator main) {
      Heap heap = stage.heap();
      this.plan = plan;
      seed = stage.seed();
      threads = stage.threads();
      messages = Payloads.define(heap, "Message");
      nodeType = heap.recordType("QueueNode", 2, Long.BYTES + Integer.BYTES);
      numberOffset = nodeType.dataOffset();
      producerOffset = numberOffset + Long.BYTES;
      queue = new LinkedQueue(main.newStatics(1), heap.recordType("Queue", 2, 0), plan.unlink());
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      queue.drop(main);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      queue.open(main, main.allocate(nodeType));
      long consumed = stage.inParallel(main, this::produceAndConsume);
      return Long.toHexString(consumed + sumBacklog(main));
    }

    private long produceAndConsume(Mutator mutator, Stage.Worker worker) {
      MessageOrder arrivals = new MessageOrder(threads);
      long batch = plan.batch();
      long sum = 0;
      for (long first = worker.index() * batch; first < plan.messages(); first += threads * batch) {
        worker.beginRequest();
        for (long number = first; number < plan.end(first); number++) {
          produce(mutator, worker.index(), number);
        }
        for (long left = plan.consumed(first); left > 0; left--) {
          sum += consume(mutator, arrivals);
          mutator.poll();
        }
        worker.endRequest();
      }
      return sum;
    }

    private void produce(Mutator mutator, int producer, long number) {
      long frame = mutator.enter(1);
      mutator.set(
          frame, 0, messages.allocate(mutator, RandomStream.at(seed, number), plan.words()));
      long node = mutator.allocate(nodeType);
      mutator.initialize(node, MESSAGE, mutator.get(frame, 0));
      mutator.setLong(node, numberOffset, number);
      mutator.setInt(node, producerOffset, producer);
      mutator.leave(frame);
      queue.enqueue(mutator, node);
    }

    private long consume(Mutator mutator, MessageOrder arrivals) {
      long node = queue.dequeue(mutator);
      long sum = read(mutator, node, arrivals);
      mutator.store(node, MESSAGE, 0);
      return sum;
    }

    private long read(Mutator mutator, long node, MessageOrder arrivals) {
      long number = mutator.getLong(node, numberOffset);
      arrivals.record(mutator.getInt(node, producerOffset), number);
      long message = mutator.load(node, MESSAGE);
      return Payloads.check(mutator, message, RandomStream.at(seed, number), plan.words());
    }

    private long sumBacklog(Mutator main) {
      MessageOrder arrivals = new MessageOrder(threads);
      long sum = 0;
      long frame = main.enter(1);
      main.set(frame, 0, main.load(queue.head(main), LinkedQueue.NEXT));
      while (main.get(frame, 0) != 0) {
        long node = main.get(frame, 0);
        sum += read(main, node, arrivals);
        main.set(frame, 0, main.load(node, LinkedQueue.NEXT));
        main.poll();
      }
      main.leave(frame);
      return sum;
    }
  }
}
