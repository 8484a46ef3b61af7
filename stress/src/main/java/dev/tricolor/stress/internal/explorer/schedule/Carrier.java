package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A real thread that carries one fiber after another. Exactly one carrier of an execution runs at a
 * time, and the hand-off orders all that they do.
 *
 * <p>Nobody wakes a carrier to tell it that its execution is over. It learns that from its next
 * fiber, and unwinds the old one first, so ending an execution costs no hand-off.
 */
final class Carrier {
  private final Thread thread;

  /** The body of the fiber whose turn has come. */
  private volatile @Nullable Runnable turn;

  private Carrier(@Nullable Thread thread) {
    this.thread =
        thread != null ? thread : new Probes.ProbedThread(this::serve, "tricolor check carrier");
  }

  static Carrier ofCurrentThread() {
    return new Carrier(Thread.currentThread());
  }

  static Carrier start() {
    Carrier carrier = new Carrier(null);

    carrier.thread.start();
    return carrier;
  }

  void give(Runnable body) {
    turn = body;
    LockSupport.unpark(thread);
  }

  /** Returns when it is this body's turn again, or aborts it if another has taken its place. */
  @SuppressWarnings("ReferenceEquality")
  void awaitTurn(Runnable body) {
    if (next() != body) {
      throw Abort.INSTANCE;
    }
    turn = null;
  }

  /** Ends the thread, once it has unwound. */
  void retire() {
    give(
        () -> {
          throw Abort.INSTANCE;
        });
  }

  private Runnable next() {
    Runnable body = turn;
    for (; body == null; body = turn) {
      // A barrier that interrupts its thread must not turn this into a spin.
      Thread.interrupted();
      LockSupport.park(this);
    }
    return body;
  }

  private void serve() {
    try {
      while (true) {
        Runnable body = next();
        turn = null;
        body.run();
      }
    } catch (Abort retired) {
      // A fiber catches its own aborts, so this is the one from retire().
    }
  }
}
