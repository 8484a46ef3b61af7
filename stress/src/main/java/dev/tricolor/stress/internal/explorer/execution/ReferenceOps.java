package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.trial.Witness;

/** A mutator's operations on reference objects and weak handles, other than loads. */
record ReferenceOps(Actor actor) {
  /** Returns the node that was taken from the queue, or whether a comparison failed. */
  int perform(Op op) {
    Mutator mutator = actor.mutator;
    ReferenceOracle oracle = actor.oracle.references;
    int node = op.node();
    if (op.kind() == Op.Kind.DEQUEUE) {
      long reference = mutator.pollQueue(actor.population.queue().orElseThrow());
      return reference == 0
          ? Op.NULL
          : actor.take(oracle.dequeued(reference, mutator.refersTo(reference, 0)), reference);
    } else if (op.kind() == Op.Kind.CLEAR) {
      oracle.clearedByProgram(node);
      ShadowSlots shadow = actor.oracle.shadow;
      shadow.write(actor.index, shadow.cell(node, 0), ShadowSlots.only(Op.NULL));
      mutator.clearReferent(actor.get(node));
      return Op.NULL;
    }
    // A weak handle can only be compared with null.
    boolean isHandle = actor.scenario.node(node).kind().isRoot();
    boolean same =
        isHandle
            ? mutator.isWeakHandleCleared(actor.population.handleOf(node))
            : mutator.refersTo(actor.get(node), actor.get(op.value()));
    oracle.compared(node, isHandle ? Op.NULL : op.value(), same);
    return same ? Op.NULL : Witness.FAILED;
  }
}
