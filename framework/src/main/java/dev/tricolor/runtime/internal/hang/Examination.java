package dev.tricolor.runtime.internal.hang;

import dev.tricolor.barrier.Remembered;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.thread.ThreadHandle;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Safepoints;
import dev.tricolor.support.internal.plugin.Culprit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the waits in a heap. Asking for a stack disturbs what is measured, so it asks only when it
 * has a story to tell, or when the heap has stood still since the last look.
 */
final class Examination {
  private static final String HOOKS_RETURN = ". A barrier's hook must return without waiting.";

  private final Machine machine;
  private final Safepoints safepoints;
  private final Supplier<List<ThreadHandle>> workers;
  private Progress last = new Progress(-1, -1);

  /** The heap stands still while neither number changes. */
  private record Progress(long turn, long allocatedBytes) {}

  Examination(Machine machine, Supplier<List<ThreadHandle>> workers) {
    this.machine = machine;
    this.safepoints = machine.safepoints();
    this.workers = workers;
  }

  /** The likeliest causes hide the waits that follow from them. */
  List<Symptom> symptoms() {
    Optional<Participant> coordinator = safepoints.coordinator();
    Progress now = new Progress(safepoints.turn(), safepoints.allocatedBytes());
    boolean still = now.equals(last);
    boolean longPause = coordinator.isPresent() && now.turn() == last.turn();
    last = now;
    List<Symptom> found = new ArrayList<>();
    for (Participant participant : safepoints.participants()) {
      if (participant.isHoldingUp()) {
        found.add(lateThread(participant, now.turn()));
      }
    }
    if (!found.isEmpty()) {
      return found;
    }
    if (!longPause) {
      safepoints.mutators().forEach(mutator -> monitorWait(mutator).ifPresent(found::add));
    }
    if (still) {
      found.addAll(coordinator.map(this::hooksInPause).orElseGet(this::hooksOfRunningThreads));
    }
    return still && found.isEmpty() ? standstill(coordinator) : found;
  }

  Symptom lateToEnd(ThreadHandle thread) {
    return new Symptom(
        List.of("closing", thread),
        true,
        time ->
            "%s has kept the heap from closing for %s%s."
                .formatted(named(thread), time, in(where(thread))));
  }

  private Symptom lateThread(Participant late, long turn) {
    ThreadHandle thread = late.thread();
    return new Symptom(List.of("late", late, turn), true, time -> lateStory(thread, time));
  }

  private String lateStory(ThreadHandle thread, String time) {
    String start = named(thread) + " has held up a safepoint for " + time;
    Optional<Culprit> where = where(thread);
    if (thread.hasEnded()) {
      return start + ". It has ended without closing its mutator.";
    }
    start += in(where);
    if (where.filter(Culprit::isBarrier).isPresent()) {
      return start + HOOKS_RETURN;
    } else if (mutatorsOf(thread) > 1 || isAttaching(thread)) {
      return start + ". It has several mutators, and must keep all but one in safe regions.";
    }
    return start + ". A thread must poll in a long loop, and may block only in a safe region.";
  }

  /** It is a mistake if the holder does nothing in the meantime, as in a deadlock. */
  private Optional<Symptom> monitorWait(MutatorThread waiter) {
    long wait = waiter.monitorWait();
    if (wait == 0) {
      return Optional.empty();
    }
    long object = waiter.awaitedMonitor();
    return safepoints.mutators().stream()
        .filter(holder -> holder != waiter && holder.holdsMonitor(object))
        .findAny()
        .map(holder -> monitorWait(waiter, wait, holder));
  }

  private Symptom monitorWait(MutatorThread waiter, long wait, MutatorThread holder) {
    ThreadHandle waiting = waiter.participant().thread();
    ThreadHandle holding = holder.participant().thread();
    boolean idle = holder.monitorWait() != 0 || !holder.participant().isRunning();
    long stay =
        holder.monitorWait() != 0 ? -holder.monitorWait() : holder.participant().resumptions();
    return new Symptom(
        List.of("monitor", waiter, wait, holder, idle ? stay : "running"),
        idle,
        time -> {
          String doing = holding.hasEnded() ? ", which has ended" : in(where(holding));
          return "%s has waited %s for a monitor%s. Its holder is %s%s."
              .formatted(named(waiting), time, in(where(waiting)), named(holding), doing);
        });
  }

  /**
   * Nobody needs these threads to stop, so a busy one must be told from a stuck one. A hook never
   * polls: a thread that is always in one, and leaves a probe unanswered, is stuck there.
   */
  private List<Symptom> hooksOfRunningThreads() {
    return safepoints.participants().stream()
        .filter(Participant::isRunning)
        .flatMap(
            running ->
                hook(running.thread(), running.resumptions())
                    .filter(unused -> running.probe())
                    .stream())
        .toList();
  }

  private List<Symptom> hooksInPause(Participant coordinator) {
    return Stream.concat(Stream.of(coordinator.thread()), workers.get().stream())
        .distinct()
        .flatMap(thread -> hook(thread, 0).stream())
        .toList();
  }

  private Optional<Symptom> hook(ThreadHandle thread, long resumptions) {
    List<StackTraceElement> stack = thread.stack();
    List<Object> identity = List.of("hook", thread, resumptions, last);
    return Culprit.nearest(stack, machine.setup().barriers())
        .filter(at -> at.isBarrier() && stack.stream().noneMatch(Examination::takesRemembered))
        .map(barrier -> named(thread) + " has been in " + barrier + " for ")
        .map(start -> new Symptom(identity, true, time -> start + time + HOOKS_RETURN));
  }

  /** One call of a barrier's {@code drain} may rightly hand the collector a whole heap of slots. */
  private static boolean takesRemembered(StackTraceElement frame) {
    try {
      return Stream.of(Remembered.class.getMethods())
              .anyMatch(method -> method.getName().equals(frame.getMethodName()))
          && Remembered.class.isAssignableFrom(
              Class.forName(frame.getClassName(), false, Remembered.class.getClassLoader()));
    } catch (ClassNotFoundException plugInsOwn) {
      return false;
    }
  }

  /**
   * A program that uses the heap as a library may leave it idle, and Tricolor's own workloads read
   * large files. So only a pause, a wait for the collector and a plug-in's code are told of.
   */
  private List<Symptom> standstill(Optional<Participant> coordinator) {
    String what =
        coordinator.isPresent()
            ? "a pause has lasted "
            : "nothing has been allocated or collected for ";
    return safepoints.participants().stream()
        .filter(each -> coordinator.map(each::equals).orElseGet(() -> isWorthTelling(each)))
        .map(
            each ->
                new Symptom(List.of("still", each, last), false, time -> what + time + doing(each)))
        .toList();
  }

  private boolean isWorthTelling(Participant each) {
    return (each.isWaiting() && isMutators(each))
        || where(each.thread()).filter(place -> place.kind() == Culprit.Kind.PLUG_IN).isPresent();
  }

  private String doing(Participant each) {
    String verb = each.isWaiting() ? " waits for the collector" : " is";
    String place = where(each.thread()).map(culprit -> " in " + culprit).orElse(" busy");
    return "; " + named(each.thread()) + verb + place + ".";
  }

  private long mutatorsOf(ThreadHandle thread) {
    return safepoints.mutators().stream()
        .map(MutatorThread::participant)
        .filter(each -> each.thread().equals(thread))
        .count();
  }

  private static boolean isAttaching(ThreadHandle thread) {
    return thread.stack().stream()
        .anyMatch(
            frame ->
                frame.getClassName().equals(Safepoints.class.getName())
                    && frame.getMethodName().equals("attach"));
  }

  private boolean isMutators(Participant participant) {
    return safepoints.mutators().stream().anyMatch(mutator -> mutator.participant() == participant);
  }

  private Optional<Culprit> where(ThreadHandle thread) {
    return Culprit.nearest(thread.stack(), machine.setup().barriers());
  }

  private static String in(Optional<Culprit> where) {
    return where.map(place -> ", in " + place).orElse("");
  }

  private static String named(ThreadHandle thread) {
    return "thread \"" + thread.name() + '"';
  }
}
