package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.gc.DeferredUpdate;
import dev.tricolor.gc.Lock;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets a pause end before one mutator's roots have been updated (JEP 376). The mutator updates a
 * frame as it returns to it, while the collector works through the rest. The lock makes sure that
 * only one of them does each root, since an update may not be repeated.
 *
 * <p>The state is set in a pause, and changes under the lock. Its holder never polls.
 */
public final class Watermark {
  private final BarrierContext owner;
  private final RootStack slots;
  private final @Nullable Lock lock;
  private final long stepBytes;
  private RootStack mapped = RootStack.EMPTY;

  /** Null when no root is deferred. */
  private @Nullable DeferredUpdate update;

  /** The owner's own: whether a pause has deferred its roots since it last ran. */
  private boolean raised;

  /** The lock is null if the collector never defers roots. */
  Watermark(BarrierContext owner, RootStack slots, @Nullable Lock lock, long stepBytes) {
    this.owner = owner;
    this.slots = slots;
    this.lock = lock;
    this.stepBytes = stepBytes;
  }

  /** How much of a stack is updated under one hold of the lock. */
  public long stepBytes() {
    return stepBytes;
  }

  /**
   * Runs an action on the stacks under the lock. It gets the function by which this mutator updates
   * a deferred root.
   */
  public void holding(BarrierContext mutator, Consumer<LongUnaryOperator> action) {
    if (lock != null) {
      lock.lock();
    }
    try {
      action.accept(functionOf(mutator));
    } finally {
      if (lock != null) {
        lock.unlock();
      }
    }
  }

  /** Lets any mutator read those of the owner's roots that no test guards, until it next polls. */
  public void updateUntested(BarrierContext mutator) {
    holding(
        mutator,
        function -> {
          slots.updateUntested(function);
          mapped.updateUntested(function);
        });
  }

  /** Gives the owner frames of a second kind. Nobody touches the earlier ones afterwards. */
  void map(RootStack frames) {
    holding(owner, function -> mapped = frames);
  }

  /** The owner is leaving, and another thread may get its memory. */
  void close() {
    holding(owner, function -> update = null);
  }

  /** In a pause. */
  void raise(DeferredUpdate next) {
    Objects.requireNonNull(lock, "a collector that defers roots must call Roots.useWatermarks");
    catchUp();
    update = next;
    raised = true;
    slots.defer();
    mapped.defer();
  }

  /** The owner is about to run again. */
  void resume() {
    if (raised) {
      raised = false;
      holding(
          owner,
          function -> {
            for (RootStack stack : List.of(slots, mapped)) {
              stack.updateUntested(function);
              stack.resume(function, stepBytes);
            }
          });
    }
  }

  /** For the collector. True if no root is deferred any more. */
  boolean updateSome(LongUnaryOperator function) {
    Lock held = Objects.requireNonNull(lock);
    held.lock();
    try {
      return step(function);
    } finally {
      held.unlock();
    }
  }

  /**
   * While the owner is stopped: updates what is still deferred, as the owner would.
   *
   * @return whether anything may have been
   */
  boolean catchUp() {
    boolean due = update != null;
    while (update != null) {
      step(functionOf(owner));
    }
    return due;
  }

  /** While the owner is stopped. */
  void updateMapped(LongUnaryOperator current, LongUnaryOperator deferred) {
    mapped.update(current, deferred);
  }

  /** While the owner is stopped: where the object of a deferred root is. */
  long resolve(long root) {
    return update == null ? root : update.resolve(root);
  }

  private boolean step(LongUnaryOperator function) {
    if (update != null
        && slots.updateSome(function, stepBytes)
        && mapped.updateSome(function, stepBytes)) {
      update = null;
    }
    return update == null;
  }

  private LongUnaryOperator functionOf(BarrierContext mutator) {
    DeferredUpdate due = update;
    return due == null ? LongUnaryOperator.identity() : root -> due.apply(mutator, root);
  }
}
