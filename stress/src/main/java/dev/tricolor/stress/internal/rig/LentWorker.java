package dev.tricolor.stress.internal.rig;

import dev.tricolor.runtime.internal.thread.GangWorker;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the collector's second worker from starting, so that a race can run it on its own thread.
 */
public final class LentWorker extends ForwardingThreads {
  private @Nullable Runnable body;
  private volatile @Nullable Thread borrower;
  private volatile boolean dismissed;

  /** Unwinds the worker from the wait for its next task. */
  private static final class Dismissed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Dismissed() {
      super(null, null, false, false);
    }
  }

  public LentWorker(HeapThreads real) {
    super(real);
  }

  @Override
  public void start(String name, Runnable started) {
    if (body == null && started instanceof GangWorker) {
      body = started;
    } else {
      super.start(name, started);
    }
  }

  @Override
  public void await(BooleanSupplier condition) {
    if (Thread.currentThread().equals(borrower)) {
      spin(condition);
    } else {
      super.await(condition);
    }
  }

  public void engage() {
    dismissed = false;
  }

  public boolean isEngaged() {
    return !dismissed;
  }

  /** Is the worker until {@link #dismiss}. */
  public void work() {
    borrower = Thread.currentThread();
    try {
      Objects.requireNonNull(body, "the collector started no second worker").run();
    } catch (Dismissed asAsked) {
      // The pause is over.
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    } finally {
      borrower = null;
    }
  }

  /** Call it when the pause is over, so that the worker has no task. */
  public void dismiss() {
    dismissed = true;
  }

  private void spin(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (dismissed) {
        throw new Dismissed();
      }
      Thread.onSpinWait();
    }
  }
}
