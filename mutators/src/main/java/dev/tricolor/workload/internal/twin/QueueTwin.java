package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.MessageOrder;
import dev.tricolor.workload.internal.synthetic.Queue;

final class QueueTwin implements Twin {
  private final Queue.Plan plan;
  private PlainQueue queue;

  QueueTwin(Settings parameters) {
    plan = Queue.Plan.read(parameters);
    queue = new PlainQueue(plan.unlink());
  }

  @Override
  public void prepare(TwinStage stage) {
    queue = new PlainQueue(plan.unlink());
  }

  @Override
  public String iterate(TwinStage stage) {
    long sum = stage.inParallel(member -> produceAndConsume(member, stage.threads(), stage.seed()));
    MessageOrder arrivals = new MessageOrder(stage.threads());
    for (PlainQueue.Node node = queue.head.next; node != null; node = node.next) {
      sum += read(node, arrivals, stage.seed());
    }
    return Long.toHexString(sum);
  }

  private long produceAndConsume(TwinStage.Member member, int threads, long seed) {
    MessageOrder arrivals = new MessageOrder(threads);
    long batch = plan.batch();
    long sum = 0;
    for (long first = member.index() * batch; first < plan.messages(); first += threads * batch) {
      member.beginRequest();
      for (long number = first; number < plan.end(first); number++) {
        long[] message = PlainPayloads.allocate(RandomStream.at(seed, number), plan.words());
        queue.enqueue(new PlainQueue.Node(number, member.index(), message));
      }
      for (long left = plan.consumed(first); left > 0; left--) {
        PlainQueue.Node node = queue.dequeue();
        sum += read(node, arrivals, seed);
        node.message = null;
      }
      member.endRequest();
    }
    return sum;
  }

  private long read(PlainQueue.Node node, MessageOrder arrivals, long seed) {
    arrivals.record(node.producer, node.number);
    return PlainPayloads.check(node.message, RandomStream.at(seed, node.number), plan.words());
  }
}
