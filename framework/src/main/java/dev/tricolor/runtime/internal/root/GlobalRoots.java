package dev.tricolor.runtime.internal.root;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;

/** The tables of references that belong to no thread. */
public final class GlobalRoots {
  private final Memory memory;
  private final SlotTable strong;
  private final SlotTable weak;
  private final SlotTable finalizable;
  private final Lock queueLock;
  private final List<RootQueue> queues = new ArrayList<>();
  private final RootQueue toFinalize;
  private final long finalizersDue;
  private final long finalizersEnded;

  public GlobalRoots(Context context, int capacity) {
    this.memory = context.memory();
    this.strong = new SlotTable(context, "runtime roots", capacity);
    this.weak = new SlotTable(context, "weak handles", capacity);
    this.finalizable = new SlotTable(context, "finalizable objects", capacity);
    this.queueLock = context.newLock("queue lock");
    this.toFinalize = new RootQueue(0, strong, queueLock);
    this.finalizersDue = context.arena().reserve("finalizer counts", 16);
    this.finalizersEnded = finalizersDue + 8;
  }

  /** The runtime's own roots: the arrays of statics and handles, and whatever waits in a queue. */
  public SlotTable strong() {
    return strong;
  }

  public SlotTable weak() {
    return weak;
  }

  /** Objects whose finalizer is not due yet. The table does not keep them alive. */
  public SlotTable finalizable() {
    return finalizable;
  }

  public List<SlotTable> tables() {
    return List.of(strong, finalizable, weak);
  }

  public RootQueue newQueue() {
    return queueLock.holding(this::addQueue);
  }

  private RootQueue addQueue() {
    queues.add(new RootQueue(queues.size() + 1, strong, queueLock));
    return queues.get(queues.size() - 1);
  }

  /** Queues are numbered from 1. */
  public RootQueue queue(int number) {
    return queueLock.holding(() -> queues.get(number - 1));
  }

  public void scheduleFinalizer(long object) {
    toFinalize.add(object);
    memory.getAndAddLong(finalizersDue, 1);
  }

  public ReferenceQueue toFinalize() {
    return toFinalize;
  }

  public void finalizerEnded() {
    // In this order, so that whoever sees none due also sees that this one has ended.
    memory.getAndAddLong(finalizersEnded, 1);
    memory.getAndAddLong(finalizersDue, -1);
  }

  /** How many finalizers have run to their end. */
  public long finalizersEnded() {
    return memory.loadLongAcquire(finalizersEnded);
  }

  /** Whether a finalizer is queued or running. */
  public boolean areFinalizersDue() {
    return memory.loadLongAcquire(finalizersDue) != 0;
  }
}
