package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.verify.Breach;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.Inspector;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import java.util.List;

/** Runs the verifier wherever a collector asks for it, as one step. */
record Inspection(Verifier verifier, Scheduler scheduler, Witness witness) implements Inspector {
  @Override
  public long inspect(String when, List<Invariant> invariants) {
    witness.inspecting(when);
    try {
      return scheduler.unscheduled(() -> verifier.inspect(when, invariants));
    } catch (HeapFault fault) {
      if (verifier.breaches().isEmpty()) {
        throw fault;
      }
      throw violation(verifier.breaches().get(0), when.replaceFirst(" of GC.*", ""));
    }
  }

  private static Violation violation(Breach breach, String when) {
    String object = "0x" + Long.toHexString(breach.object());
    String problem = breach.problem();
    Fault.Kind kind = Fault.Kind.LOST_OBJECT;
    String detail;
    if (problem.startsWith("is not an object")) {
      detail = "has freed or moved " + object + "; still reachable by ";
    } else if (problem.endsWith("not marked")) {
      detail = "ends marking with " + object + " white; still reachable by ";
    } else if (problem.endsWith("not remembered")) {
      detail = "will not find " + object + " from the remembered set; reachable by ";
    } else {
      kind = Fault.Kind.INVARIANT;
      detail = "finds " + when + ": " + object + " " + problem + "; reached by ";
    }
    return new Violation(kind, breach.object(), Op.NULL, detail + breach.path());
  }
}
