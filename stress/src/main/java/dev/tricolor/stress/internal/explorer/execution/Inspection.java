package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.verify.Breach;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.Inspector;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import java.util.List;
import java.util.function.Predicate;

/** Runs the verifier wherever a collector asks for it, as one step. */
record Inspection(Verifier verifier, Scheduler scheduler, Predicate<Checkpoint> isWanted)
    implements Inspector {
  @Override
  public long inspect(Checkpoint when, List<Invariant> invariants) {
    if (!isWanted.test(when)) {
      return 0;
    }
    try {
      return scheduler.unscheduled(() -> verifier.inspect(when, invariants));
    } catch (HeapFault fault) {
      if (verifier.breaches().isEmpty()) {
        throw fault;
      }
      throw violation(verifier.breaches().get(0), when.moment());
    }
  }

  private static Violation violation(Breach breach, String when) {
    String object = "0x" + Long.toHexString(breach.object());
    String detail =
        switch (breach.kind()) {
          case DANGLING -> "has freed or moved " + object + "; still reachable by ";
          case UNMARKED -> "ends marking with " + object + " white; still reachable by ";
          case UNREMEMBERED ->
              "will not find " + object + " from the remembered set; reachable by ";
          case OTHER -> "finds " + when + ": " + object + " " + breach.problem() + "; reached by ";
        };
    Fault.Kind kind =
        breach.kind() == Invariant.BreachKind.OTHER ? Fault.Kind.INVARIANT : Fault.Kind.LOST_OBJECT;
    return new Violation(kind, breach.object(), Op.NULL, detail + breach.path());
  }
}
