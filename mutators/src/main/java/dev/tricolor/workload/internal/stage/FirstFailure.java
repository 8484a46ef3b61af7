package dev.tricolor.workload.internal.stage;

import dev.tricolor.support.internal.process.Supervisor;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The first exception among a group of threads, and the signal for the rest to stop. */
final class FirstFailure {
  private final AtomicReference<@Nullable Throwable> first = new AtomicReference<>();

  void record(Throwable failure) {
    first.compareAndSet(null, failure);
  }

  /** What a task has thrown, until the others have ended too. Any thread may ask. */
  Optional<Throwable> peek() {
    return Optional.ofNullable(first.get());
  }

  /** Unwinds the calling task if another has failed. */
  void stopIfFailed() {
    if (first.get() != null) {
      throw new Stopped();
    }
  }

  /** Throws the failure, if there was one, and forgets it. All threads must have ended. */
  void rethrow() {
    Throwable failure = first.getAndSet(null);
    if (failure != null) {
      throw Supervisor.unchecked(failure);
    }
  }

  /** An error, so that a task which catches exceptions still stops. */
  private static final class Stopped extends Error {
    private static final long serialVersionUID = 1;

    Stopped() {
      super("another thread has failed", null, false, false);
    }
  }
}
