package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Claims;
import dev.tricolor.gc.DeferredUpdate;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Roots;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/**
 * The roots. The workers of a pause share the strong ones in pieces: each mutator's, and the rest.
 */
public record RootSet(Safepoints safepoints, GlobalRoots globals, Claims claims) implements Roots {

  /** Call it before workers call {@link #updateClaimed}. */
  public void prepare() {
    claims.reset();
  }

  /** Updates the roots of the pieces that this worker can claim. */
  public void updateClaimed(LongUnaryOperator function) {
    List<MutatorThread> mutators = safepoints.mutators();
    for (long piece = claims.claim(); piece <= mutators.size(); piece = claims.claim()) {
      if (piece == mutators.size()) {
        updateGlobal(function);
      } else {
        mutators.get((int) piece).updateRoots(function);
      }
    }
  }

  @Override
  public void updateThread(GcThread thread, LongUnaryOperator function) {
    for (MutatorThread mutator : safepoints.mutators()) {
      if (mutator.id() == thread.id()) {
        mutator.updateRoots(function);
      }
    }
  }

  @Override
  public void updateThreads(LongUnaryOperator function) {
    for (MutatorThread mutator : safepoints.mutators()) {
      mutator.updateRoots(function);
    }
  }

  @Override
  public void useWatermarks() {
    safepoints.reserveWatermarks();
  }

  @Override
  public void deferThreads(DeferredUpdate byMutators) {
    for (MutatorThread mutator : safepoints.mutators()) {
      mutator.watermark().raise(byMutators);
    }
  }

  @Override
  public boolean updateDeferred(LongUnaryOperator function, LongPredicate isOver) {
    long done = 0;
    for (MutatorThread mutator : safepoints.mutators()) {
      while (!mutator.watermark().updateSome(function)) {
        done += mutator.watermark().stepBytes();
        if (isOver.test(done)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void updateGlobal(LongUnaryOperator function) {
    globals.strong().update(function);
  }

  @Override
  public void updateWeak(LongUnaryOperator function) {
    globals.weak().update(function);
    globals.finalizable().update(function);
  }

  @Override
  public void forEachGlobalSlot(LongConsumer visitor) {
    globals.strong().forEachSlot(visitor);
  }

  @Override
  public void forEachWeakSlot(LongConsumer visitor) {
    globals.weak().forEachSlot(visitor);
    globals.finalizable().forEachSlot(visitor);
  }

  @Override
  public void colourWith(LongUnaryOperator colouring) {
    globals.tables().forEach(table -> table.colourWith(colouring));
  }
}
