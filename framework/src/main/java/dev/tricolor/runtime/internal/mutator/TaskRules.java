package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Safepoints;
import dev.tricolor.support.internal.plugin.Culprit;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Holds the user's code, which is lent a mutator, to giving it back as it was. What could only end
 * in a hang or a crash is a fault in any heap, and the rest in one that verifies. Create it just
 * before the code runs, on the same thread.
 */
public final class TaskRules {
  private final ThreadMutator lent;
  private final String role;
  private final Object code;
  private final Safepoints safepoints;
  private final List<MutatorThread> attachedBefore;
  private final List<Throwable> lockedBefore;

  /**
   * Notes what the thread holds now.
   *
   * @param role what the code is to its class, such as "a task"
   * @param code the object that is called; a message names the top-level class that it is from
   */
  public TaskRules(Mutator lent, String role, Object code) {
    this.lent = (ThreadMutator) lent;
    // A new mutator is this thread's from here on, before the code can show it to another.
    this.lent.custody.use();
    this.role = role;
    this.code = code;
    this.safepoints = this.lent.machine().safepoints();
    this.attachedBefore = safepoints.mutators();
    this.lockedBefore = this.lent.custody.lockedAt();
  }

  /** Call it when the code has returned. */
  public void checkEnd() {
    lent.checkAlive();
    Custody custody = lent.custody;
    if (lent.isClosed()) {
      throw broken("with its mutator closed", "It closed it", custody.stoppedAt());
    } else if (!lent.participant().isRunning()) {
      throw broken("inside a safe region", "It entered it", custody.stoppedAt());
    }
    List<Throwable> locked = custody.lockedAt();
    if (locked.size() > lockedBefore.size()) {
      throw broken(
          "with a monitor held",
          "It took it",
          locked.stream().filter(place -> !lockedBefore.contains(place)).findFirst());
    }
    if (lent.machine().options().verify() && !safepoints.mutators().equals(attachedBefore)) {
      refuseAttached(
          other -> other.custody.attacher.isCurrent() && !attachedBefore.contains(other));
    }
  }

  /** Call it when the lender has closed all of its own mutators. */
  public void checkAllClosed() {
    lent.checkAlive();
    refuseAttached(other -> !safepoints.isFinalizer(other));
  }

  private void refuseAttached(Predicate<ThreadMutator> isLeftOver) {
    for (MutatorThread each : safepoints.mutators()) {
      if (each instanceof ThreadMutator other && !other.isClosed() && isLeftOver.test(other)) {
        throw broken(
            "with a mutator still attached",
            "Thread \"" + other.custody.attacher.name() + "\" attached it",
            other.custody.attachedAt);
      }
    }
  }

  private HeapFault broken(String how, String deed, Optional<Throwable> place) {
    String owner = code.getClass().getNestHost().getSimpleName();
    String thread = lent.machine().threads().current().name();
    String where =
        place
            .flatMap(Culprit::nearest)
            .map(culprit -> deed + " at " + culprit.place() + ".")
            .orElse("A verifying heap names the line.");
    return lent.custody.fail(
        "%s of %s ended on thread \"%s\" %s. %s".formatted(role, owner, thread, how, where));
  }
}
