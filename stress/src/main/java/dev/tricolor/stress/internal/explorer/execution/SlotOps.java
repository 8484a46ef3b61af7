package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.trial.Witness;

/** A mutator's operations on reference slots. */
record SlotOps(Actor actor) {
  /** Returns the node that was loaded or replaced. */
  int perform(Op op) {
    switch (op.kind()) {
      case LOAD -> {
        return take(
            op, actor.population.load(actor.mutator, op.node(), actor.get(op.node()), op.slot()));
      }
      case EXCHANGE -> {
        return exchange(op);
      }
      case COMPARE_AND_SET -> {
        return compareAndSet(op) ? op.other() : Witness.FAILED;
      }
      case FILL -> {
        for (int i = 0; i < op.number(); i++) {
          store(op, op.slot() + i);
        }
      }
      case COPY -> copy(op);
      default -> store(op, op.slot());
    }
    return Op.NULL;
  }

  private int take(Op op, long reference) {
    int allowed = shadow().visibleTo(actor.index, shadow().cell(op.node(), op.slot()));
    return actor.take(actor.oracle.identify(op.node(), op.slot(), reference, allowed), reference);
  }

  private void store(Op op, int slot) {
    shadow().write(actor.index, shadow().cell(op.node(), slot), ShadowSlots.only(op.value()));
    long object = actor.get(op.node());
    if (op.kind() == Op.Kind.INITIALIZE) {
      actor.mutator.initialize(object, slot, actor.get(op.value()));
    } else {
      actor.population.store(actor.mutator, op.node(), object, slot, actor.get(op.value()));
    }
  }

  private int exchange(Op op) {
    int cell = shadow().cell(op.node(), op.slot());
    shadow().announce(actor.index, cell, ShadowSlots.only(op.value()));
    long object = actor.get(op.node());
    long value = actor.get(op.value());
    int node =
        take(
            op,
            isArray(op.node())
                ? actor.mutator.exchangeElement(object, op.slot(), value)
                : actor.mutator.exchange(object, op.slot(), value));
    actor.oracle.checkReplaced(op, node);
    shadow().write(actor.index, cell, ShadowSlots.only(op.value()));
    return node;
  }

  private boolean compareAndSet(Op op) {
    int cell = shadow().cell(op.node(), op.slot());
    shadow().announce(actor.index, cell, ShadowSlots.only(op.value()));
    long object = actor.get(op.node());
    long expected = actor.get(op.other());
    long value = actor.get(op.value());
    boolean succeeded =
        isArray(op.node())
            ? actor.mutator.compareAndSetElement(object, op.slot(), expected, value)
            : actor.mutator.compareAndSet(object, op.slot(), expected, value);
    actor.oracle.checkOutcome(op, succeeded, shadow().visibleTo(actor.index, cell));
    if (succeeded) {
      actor.oracle.checkReplaced(op, op.other());
      shadow().write(actor.index, cell, ShadowSlots.only(op.value()));
    }
    return succeeded;
  }

  private void copy(Op op) {
    shadow()
        .copy(
            actor.index,
            shadow().cell(op.other(), op.otherSlot()),
            shadow().cell(op.node(), op.slot()),
            op.number(),
            () ->
                actor.mutator.copy(
                    actor.get(op.other()),
                    op.otherSlot(),
                    actor.get(op.node()),
                    op.slot(),
                    op.number()));
  }

  private boolean isArray(int node) {
    return actor.scenario.node(node).kind() == Node.Kind.ARRAY;
  }

  private ShadowSlots shadow() {
    return actor.oracle.shadow;
  }
}
