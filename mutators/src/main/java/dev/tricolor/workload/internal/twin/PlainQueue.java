package dev.tricolor.workload.internal.twin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Michael and Scott's queue, for threads that never take more than they have put. */
final class PlainQueue {
  private static final VarHandle HEAD = field(PlainQueue.class, "head");
  private static final VarHandle TAIL = field(PlainQueue.class, "tail");
  private static final VarHandle NEXT = field(Node.class, "next");

  private final boolean unlink;
  volatile Node head;
  volatile Node tail;

  static final class Node {
    final long number;
    final int producer;
    long @Nullable [] message;
    volatile @Nullable Node next;

    Node(long number, int producer, long @Nullable [] message) {
      this.number = number;
      this.producer = producer;
      this.message = message;
    }
  }

  PlainQueue(boolean unlink) {
    this.unlink = unlink;
    head = new Node(0, 0, null);
    tail = head;
  }

  void enqueue(Node node) {
    while (true) {
      Node last = tail;
      Node next = last.next;
      if (next != null) {
        TAIL.compareAndSet(this, last, next);
      } else if (NEXT.compareAndSet(last, (Node) null, node)) {
        TAIL.compareAndSet(this, last, node);
        return;
      }
    }
  }

  /** Returns the new head, whose message is now the caller's. */
  Node dequeue() {
    while (true) {
      Node spent = head;
      Node next = Objects.requireNonNull(spent.next);
      if (spent == tail) {
        TAIL.compareAndSet(this, spent, next);
      }
      if (HEAD.compareAndSet(this, spent, next)) {
        if (unlink) {
          NEXT.setRelease(spent, spent);
        }
        return next;
      }
    }
  }

  private static VarHandle field(Class<?> holder, String name) {
    try {
      return MethodHandles.lookup().findVarHandle(holder, name, Node.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
