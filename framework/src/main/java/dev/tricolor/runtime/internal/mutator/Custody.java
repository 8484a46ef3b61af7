package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.ThreadHandle;
import dev.tricolor.support.internal.plugin.Culprit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * In a verifying heap: which thread may use a mutator, and where its program did what it has yet to
 * undo. A mutator belongs to the first thread that uses it, and then to whichever takes it out of a
 * safe region. A place is kept as an exception, which is cheap until its frames are read.
 */
final class Custody {
  private final HeapThreads threads;
  private final boolean enabled;
  final ThreadHandle attacher;
  final Optional<Throwable> attachedAt;

  /** In the order of the mutator's monitor slots, from the oldest. */
  private final List<Throwable> lockedAt = new ArrayList<>();

  private @Nullable ThreadHandle owner;

  /** Where it entered its safe region or was closed; null while it may be used. */
  private @Nullable Throwable stoppedAt;

  private boolean closed;

  Custody(HeapThreads threads, boolean enabled) {
    this.threads = threads;
    this.enabled = enabled;
    this.attacher = threads.current();
    this.attachedAt = enabled ? Optional.of(new Throwable()) : Optional.empty();
  }

  /** Call it before an operation changes anything. */
  void use() {
    if (enabled) {
      ThreadHandle user = owner;
      if (user == null || !user.isCurrent() || stoppedAt != null) {
        claim(user);
      }
    }
  }

  /**
   * Popping a frame in a safe region is let pass, or a {@code finally} would hide its exception.
   */
  void unwind() {
    ThreadHandle user = owner;
    if (user == null || !user.isCurrent()) {
      use();
    }
  }

  private void claim(@Nullable ThreadHandle user) {
    if (user == null && stoppedAt == null) {
      owner = threads.current();
      return;
    }
    // A thread that unwinds from a failed wait is still in its safe region.
    threads.checkAlive();
    if (closed) {
      throw new IllegalStateException("the mutator is closed");
    }
    String where = Culprit.nearest(new Throwable()).map(place -> ", in " + place).orElse("");
    String thread = "thread \"" + threads.current().name() + '"';
    if (user == null || user.isCurrent()) {
      throw fail(thread + " used its mutator inside a safe region" + where + ".");
    }
    String rule =
        ". Each thread must use its own; a mutator changes threads only in a safe region.";
    throw fail(thread + " used the mutator of thread \"" + user.name() + '"' + where + rule);
  }

  /** The heap fails too, so that no thread goes on waiting for this one. */
  HeapFault fail(String mistake) {
    HeapFault fault = new HeapFault(mistake);
    threads.fail(fault);
    return fault;
  }

  void enteredSafeRegion() {
    if (enabled) {
      stoppedAt = new Throwable();
    }
  }

  void leftSafeRegion() {
    if (enabled) {
      owner = threads.current();
      stoppedAt = null;
    }
  }

  void closed() {
    closed = true;
    enteredSafeRegion();
  }

  void locked() {
    if (enabled) {
      lockedAt.add(new Throwable());
    }
  }

  /** For a caller whose own stack would not show the program's line. */
  void lockedElsewhere() {
    if (enabled) {
      lockedAt.add(attachedAt.orElseThrow());
    }
  }

  /** The newest monitor takes the place of the one that is given up. */
  void unlocked(int index) {
    if (enabled) {
      lockedAt.set(index, lockedAt.get(lockedAt.size() - 1));
      lockedAt.remove(lockedAt.size() - 1);
    }
  }

  Optional<Throwable> stoppedAt() {
    return Optional.ofNullable(stoppedAt);
  }

  /** Empty unless the heap verifies. */
  List<Throwable> lockedAt() {
    return List.copyOf(lockedAt);
  }
}
