package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs every schedule within bounds on preemptions and delays, by running a program again for each.
 * A delay holds back a store or makes a load stale. Starting or stopping a mutator is a preemption.
 * Draining a store is free, and so is the choice of a thread when the running one has to wait.
 *
 * <p>A reduced enumeration makes choices only at conflicting points. It learns the conflicts as it
 * goes, and so starts again until a whole pass has found no new one.
 *
 * @param program must note its accesses in the conflicts
 */
public record Enumeration(Program program, Conflicts conflicts, Level level, boolean reduced) {

  /** Runs once. False ends the enumeration. */
  @FunctionalInterface
  public interface Program {
    boolean run(Chooser chooser);
  }

  /** The bounds of one enumeration. */
  public record Level(MemoryModel model, int preemptions, int delays) {}

  private record Branch(Decision choice, int preemptions, int delays) {}

  /** True if every schedule has run. */
  public boolean run() {
    // Lower bounds are cheap, and find most conflicts before the expensive pass.
    for (int bound = reduced ? 0 : level.preemptions; bound <= level.preemptions; bound++) {
      int known;
      do {
        known = conflicts.discoveries();
        if (!explore(new ArrayList<>(), bound, level.delays)) {
          return false;
        }
      } while (reduced && bound == level.preemptions && conflicts.discoveries() != known);
    }
    return true;
  }

  private boolean explore(List<Decision> prefix, int preemptions, int delays) {
    Script script = new Script(prefix);
    List<Branch> branches = new ArrayList<>();
    Chooser chooser =
        point -> {
          if (!script.isFinished()) {
            return script.choose(point);
          } else if (point.conflicts() || !reduced) {
            addBranches(point, preemptions, delays, branches);
          }
          return null;
        };
    if (!program.run(chooser)) {
      return false;
    }
    for (Branch branch : branches) {
      prefix.add(branch.choice);
      if (!explore(prefix, branch.preemptions, branch.delays)) {
        return false;
      }
      prefix.remove(prefix.size() - 1);
    }
    return true;
  }

  private void addBranches(Point point, int preemptions, int delays, List<Branch> branches) {
    boolean blocked = point.kind() == Point.Kind.BLOCKED;
    boolean mayPreempt = preemptions > 0 && !point.isResumed();
    boolean isDefault = true;
    for (int id = 0; id < point.threads(); id++) {
      if (blocked && point.isReady(id) && point.canSwitchTo(id)) {
        if (!isDefault) {
          branches.add(new Branch(point.switchTo(id), preemptions, delays));
        }
        isDefault = false;
      } else if (mayPreempt && point.canSwitchTo(id)) {
        branches.add(new Branch(point.switchTo(id), preemptions - 1, delays));
      }
      for (int index = 0; index < point.delayedStores(id); index++) {
        if (point.canDrain(id, index) && (!reduced || blocked || drainMatters(point, id))) {
          branches.add(new Branch(point.drain(id, index), preemptions, delays));
        }
      }
    }
    if (mayPreempt && point.canRest()) {
      branches.add(new Branch(point.rest(), preemptions - 1, delays));
    } else if (delays > 0 && point.canDelay()) {
      branches.add(new Branch(point.delay(), preemptions, delays - 1));
    }
    for (int back = delays > 0 ? point.staleValues() : 0; back > 0; back--) {
      branches.add(new Branch(point.stale(back), preemptions, delays - 1));
    }
  }

  /** Only another thread's access to the same bytes, or its own drain, can tell the difference. */
  private static boolean drainMatters(Point point, int owner) {
    return owner != point.thread()
        && (point.touchesBufferOf(owner) || point.delayedStores(point.thread()) > 0);
  }
}
