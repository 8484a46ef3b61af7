package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Idler;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import java.util.List;
import java.util.stream.IntStream;

/** Performs one routine through the real mutator API, and has the oracle judge what it sees. */
final class Actor implements Idler {
  private static final int CHURN_BYTES = 32;

  final Mutator mutator;
  final Participant participant;
  final Locals locals;
  boolean finished;

  private final int index;
  private final Population population;
  private final Scenario scenario;
  private final Scheduler scheduler;
  private final Oracle oracle;
  private final ShadowSlots shadow;

  /** Whether it was put in a safe region while it was idle. */
  private boolean parked;

  /** False while thread 0 builds the heap with this mutator, and once it has left. */
  private boolean answers;

  private boolean left;

  Actor(int index, Mutator mutator, Population population, Scheduler scheduler, Oracle oracle) {
    this.index = index;
    this.mutator = mutator;
    this.participant = ((MutatorThread) mutator).participant();
    this.population = population;
    this.scenario = population.scenario();
    this.scheduler = scheduler;
    this.oracle = oracle;
    this.shadow = oracle.shadow;
    this.locals = new Locals(mutator, scenario.nodes().size());
  }

  /** From now on the scheduler answers safepoints for it while it is idle. */
  void standBy() {
    answers = true;
  }

  @Override
  public boolean answerSafepoint() {
    if (!answers || parked || !participant.isHoldingUp()) {
      return false;
    }
    // As a poll does. In the mutator's own safe region, a verifying heap lets nobody read its
    // frame.
    participant.enterSafeRegion();
    parked = true;
    return true;
  }

  @Override
  public boolean mayResume() {
    return !parked || participant.mayRun();
  }

  void run(Witness witness) {
    if (scenario.registers()) {
      locals.useRegisters();
    }
    List<Op> ops = scenario.routines().get(index).ops();
    for (int i = 0; i < ops.size() && !left; i++) {
      scheduler.boundary(i + 1, i > 0 ? locals::spill : null);
      if (parked) {
        parked = false;
        mutator.leaveSafeRegion();
      }
      Op op = ops.get(i);
      if (canPerform(op)) {
        witness.began(op);
        witness.ended(op, attempt(op));
        scheduler.setAccessing(false);
      }
    }
    locals.spill();
    finished = true;
  }

  private boolean canPerform(Op op) {
    return switch (op.kind()) {
      case ALLOCATE -> true;
      case CLONE -> has(op.node());
      default -> has(op.node()) && has(op.value()) && has(op.other());
    };
  }

  private boolean has(int node) {
    return node == Op.NULL || scenario.node(node).kind().isRoot() || locals.holds(node);
  }

  private int attempt(Op op) {
    long top = mutator.enter(0);
    scheduler.setAccessing(op.isAccess());
    try {
      return perform(op);
    } catch (HeapExhaustedException refused) {
      // A program may survive that; the frame is that of an unfinished clone.
      mutator.leave(top);
      return Witness.FAILED;
    }
  }

  /** Returns the node or the data that the operation loaded. */
  private int perform(Op op) {
    int node = op.node();
    switch (op.kind()) {
      case LOAD -> {
        return take(op, population.load(mutator, node, get(node), op.slot()));
      }
      case STORE, INITIALIZE -> store(op, op.slot());
      case FILL -> IntStream.range(0, op.number()).forEach(i -> store(op, op.slot() + i));
      case EXCHANGE -> {
        return exchange(op);
      }
      case COMPARE_AND_SET -> {
        return compareAndSet(op) ? op.other() : Witness.FAILED;
      }
      case COPY -> copy(op);
      case ALLOCATE -> {
        locals.spill();
        locals.hold(node, population.create(mutator, node, () -> 0));
      }
      case CLONE -> cloneNode(node, op.value());
      case DROP -> locals.drop(node);
      case WRITE -> {
        shadow.write(index, dataCell(node), 1 << op.number());
        mutator.setInt(get(node), population.typeOf(node).dataOffset(), op.number());
      }
      case READ -> {
        int data = mutator.getInt(get(node), population.typeOf(node).dataOffset());
        oracle.checkData(node, data, shadow.visibleTo(index, dataCell(node)));
        return data;
      }
      case HASH -> oracle.checkHash(node, mutator.identityHash(get(node)));
      case CHURN -> {
        locals.spill();
        for (int done = 0; done < op.number(); done += CHURN_BYTES) {
          population.allocateGarbage(mutator, CHURN_BYTES);
        }
      }
      case COLLECT -> {
        locals.spill();
        mutator.collect(op.collection());
      }
      case LEAVE -> {
        locals.spill();
        answers = false;
        left = true;
        mutator.close();
        locals.forget();
      }
    }
    return Op.NULL;
  }

  private long get(int node) {
    long reference = locals.get(node);
    if (node != Op.NULL && !scenario.node(node).kind().isRoot()) {
      oracle.checkLocal(node, reference);
    }
    return reference;
  }

  private int take(Op op, long reference) {
    int allowed = shadow.visibleTo(index, shadow.cell(op.node(), op.slot()));
    int node = oracle.identify(op.node(), op.slot(), reference, allowed);
    if (node != Op.NULL && locals.holds(node)) {
      oracle.checkSame(node, get(node), reference);
    } else if (node != Op.NULL) {
      locals.hold(node, reference);
    }
    return node;
  }

  private void store(Op op, int slot) {
    shadow.write(index, shadow.cell(op.node(), slot), ShadowSlots.only(op.value()));
    if (op.kind() == Op.Kind.INITIALIZE) {
      mutator.initialize(get(op.node()), slot, get(op.value()));
    } else {
      population.store(mutator, op.node(), get(op.node()), slot, get(op.value()));
    }
  }

  private int exchange(Op op) {
    int cell = shadow.cell(op.node(), op.slot());
    shadow.announce(index, cell, ShadowSlots.only(op.value()));
    long old =
        isArray(op.node())
            ? mutator.exchangeElement(get(op.node()), op.slot(), get(op.value()))
            : mutator.exchange(get(op.node()), op.slot(), get(op.value()));
    int node = take(op, old);
    oracle.checkReplaced(op, node);
    shadow.write(index, cell, ShadowSlots.only(op.value()));
    return node;
  }

  private boolean compareAndSet(Op op) {
    int cell = shadow.cell(op.node(), op.slot());
    shadow.announce(index, cell, ShadowSlots.only(op.value()));
    long object = get(op.node());
    boolean succeeded =
        isArray(op.node())
            ? mutator.compareAndSetElement(object, op.slot(), get(op.other()), get(op.value()))
            : mutator.compareAndSet(object, op.slot(), get(op.other()), get(op.value()));
    oracle.checkOutcome(op, succeeded, shadow.visibleTo(index, cell));
    if (succeeded) {
      oracle.checkReplaced(op, op.other());
      shadow.write(index, cell, ShadowSlots.only(op.value()));
    }
    return succeeded;
  }

  private void copy(Op op) {
    locals.spill();
    shadow.copy(
        index,
        shadow.cell(op.other(), op.otherSlot()),
        shadow.cell(op.node(), op.slot()),
        op.number(),
        () ->
            mutator.copy(get(op.other()), op.otherSlot(), get(op.node()), op.slot(), op.number()));
  }

  private void cloneNode(int node, int clone) {
    locals.spill();
    long copy = mutator.clone(get(node));
    shadow.inherit(index, node, clone, scenario.node(node).slots() + 1);
    locals.hold(clone, scheduler.unscheduled(() -> population.rename(copy, node, clone)));
  }

  private int dataCell(int node) {
    return shadow.cell(node, scenario.node(node).slots());
  }

  private boolean isArray(int node) {
    return scenario.node(node).kind() == Node.Kind.ARRAY;
  }
}
