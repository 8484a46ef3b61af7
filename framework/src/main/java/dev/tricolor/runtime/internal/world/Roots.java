package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.schedule.Claims;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * The strong roots, in pieces that the workers of a pause share: each mutator's, and the runtime's.
 */
public final class Roots {
  private final Safepoints roster;
  private final GlobalRoots globals;
  private final Claims claims;

  public Roots(Machine machine) {
    this.roster = machine.roster();
    this.globals = machine.globals();
    this.claims = Claims.reserve(machine.arena(), "root claims");
  }

  /** Call it before workers call {@link #updateClaimed}. */
  public void prepare() {
    claims.reset();
  }

  /** Replaces the roots of the pieces that this worker can claim. */
  public void updateClaimed(LongUnaryOperator function) {
    List<MutatorThread> mutators = roster.mutators();
    for (long piece = claims.claim(); piece <= mutators.size(); piece = claims.claim()) {
      if (piece == mutators.size()) {
        globals.strong().update(function);
      } else {
        mutators.get((int) piece).updateRoots(function);
      }
    }
  }

  public void updateAll(LongUnaryOperator function) {
    prepare();
    updateClaimed(function);
  }
}
