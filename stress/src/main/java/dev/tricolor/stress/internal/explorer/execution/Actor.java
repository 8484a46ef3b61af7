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
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Performs one routine through the real mutator API, and has the oracles judge what it sees. */
final class Actor implements Idler {
  private static final int CHURN_BYTES = 32;

  final int index;
  final Population population;
  final Scenario scenario;
  final Oracle oracle;
  final Locals locals;
  Mutator mutator;
  boolean finished;

  private final Supplier<Mutator> attach;
  private final Scheduler scheduler;
  private final MonitorOps monitors;
  private final Optional<DequeOps> deque;

  /** The roots that it has made. No other mutator knows their numbers. */
  private final BitSet ownRoots = new BitSet();

  /** Whether it is in a safe region between two operations. */
  private boolean parked;

  /** False while thread 0 builds the heap with this mutator, and once it has left. */
  private boolean answers;

  private boolean left;

  @SuppressWarnings("this-escape") // The operations only keep the reference.
  Actor(
      int index,
      Supplier<Mutator> attach,
      Scheduler scheduler,
      Oracle oracle,
      Optional<DequeOps> deque) {
    this.index = index;
    this.attach = attach;
    this.mutator = attach.get();
    this.population = oracle.population;
    this.scenario = population.scenario();
    this.scheduler = scheduler;
    this.oracle = oracle;
    this.deque = deque;
    this.locals = new Locals(mutator, scenario.nodes().size());
    this.monitors = new MonitorOps(this);
  }

  Participant participant() {
    return ((MutatorThread) mutator).participant();
  }

  /** From now on the scheduler answers safepoints for it while it is idle. */
  void standBy() {
    answers = true;
  }

  @Override
  public boolean answerSafepoint() {
    if (!answers || parked || !participant().isHoldingUp()) {
      return false;
    }
    // As a poll does. In the mutator's own safe region, a verifying heap lets nobody read its
    // frame.
    participant().enterSafeRegion();
    parked = true;
    return true;
  }

  void run(Witness witness) {
    if (scenario.registers()) {
      locals.useRegisters();
    }
    List<Op> ops = scenario.routines().get(index).ops();
    for (int i = 0; i < ops.size() && !left; i++) {
      scheduler.boundary(i + 1, i > 0 ? locals::spill : null);
      resume(witness);
      Op op = ops.get(i);
      if (canPerform(op)) {
        witness.began(op);
        witness.ended(op, attempt(op));
        scheduler.setAccessing(false);
      }
    }
    if (!ops.isEmpty()) {
      resume(witness);
      monitors.unlockContended(witness);
    }
    locals.spill();
    finished = true;
  }

  /** A held node, which must still be where the mutator has it. */
  long get(int node) {
    long reference = locals.get(node);
    if (node != Op.NULL && !scenario.node(node).kind().isRoot()) {
      oracle.checkLocal(node, reference);
    }
    return reference;
  }

  /** Holds a node that it has come by, unless it does already. */
  int take(int node, long reference) {
    if (node != Op.NULL && locals.holds(node)) {
      oracle.checkSame(node, get(node), reference);
    } else if (node != Op.NULL) {
      locals.hold(node, reference);
    }
    return node;
  }

  /** It may be in the middle of a pause: waiting for that to end is the runtime's job. */
  private void resume(Witness witness) {
    if (parked) {
      parked = false;
      mutator.leaveSafeRegion();
      witness.resumed();
    }
  }

  private boolean canPerform(Op op) {
    return switch (op.kind()) {
      case ALLOCATE, CONSTRUCT -> has(op.value()) && has(op.other());
      case CLONE -> has(op.node());
      case PUSH, POP -> index == 0;
      default -> has(op.node()) && has(op.value()) && has(op.other()) && monitors.allow(op);
    };
  }

  private boolean has(int node) {
    if (node != Op.NULL && scenario.node(node).kind().isRoot()) {
      return scenario.node(node).age() != Node.Age.UNBORN || ownRoots.get(node);
    }
    return node == Op.NULL || locals.holds(node);
  }

  private int attempt(Op op) {
    long top = mutator.enter(0);
    if (!op.isAccess() || op.kind() == Op.Kind.COPY || op.kind() == Op.Kind.LOCK) {
      locals.spill();
    }
    scheduler.setAccessing(op.isAccess());
    try {
      return perform(op);
    } catch (HeapExhaustedException refused) {
      // A program may survive that; the frame is that of an unfinished operation.
      mutator.leave(top);
      return Witness.FAILED;
    }
  }

  /** Returns the node or the data that the operation loaded. */
  private int perform(Op op) {
    return switch (op.kind()) {
      case LOAD, STORE, INITIALIZE, FILL, EXCHANGE, COMPARE_AND_SET, COPY ->
          new SlotOps(this).perform(op);
      case WRITE, WRITE_ALL, REPLACE, READ, HASH, INSPECT, INTERN -> new DataOps(this).perform(op);
      case CLEAR, REFERS_TO, DEQUEUE -> new ReferenceOps(this).perform(op);
      case LOCK, UNLOCK -> monitors.perform(op);
      case PUSH, POP, STEAL -> deque.orElseThrow().perform(op);
      default -> {
        act(op);
        yield Op.NULL;
      }
    };
  }

  private void act(Op op) {
    switch (op.kind()) {
      case ALLOCATE, CONSTRUCT -> allocate(op);
      case CLONE -> cloneNode(op.node(), op.value());
      case DROP -> locals.drop(op.node());
      case RELEASE -> {
        ownRoots.clear(op.node());
        population.release(mutator, op.node());
      }
      case CHURN -> {
        for (int done = 0; done < op.number(); done += CHURN_BYTES) {
          population.allocateGarbage(mutator, CHURN_BYTES);
        }
      }
      case COLLECT -> mutator.collect(op.collection());
      case AWAIT_FINALIZERS -> mutator.awaitFinalizers();
      case FENCE -> mutator.storeStoreFence();
      case POLL -> mutator.poll();
      case IDLE -> mutator.idle();
      case BLOCK -> {
        mutator.enterSafeRegion();
        parked = true;
      }
      case LEAVE, REJOIN -> leave(op.kind() == Op.Kind.REJOIN);
      default -> throw new IllegalArgumentException(op.kind() + " gives a result");
    }
  }

  private void allocate(Op op) {
    int node = op.node();
    long object =
        op.kind() == Op.Kind.CONSTRUCT
            ? mutator.allocate(population.typeOf(node), get(op.value()), get(op.other()))
            : population.create(mutator, node, () -> get(op.value()));
    oracle.born(op);
    if (scenario.node(node).kind().isRoot()) {
      ownRoots.set(node);
    } else {
      locals.hold(node, object);
    }
    // Its maker orders the stores of a constructor before those that publish the object.
    if (op.kind() == Op.Kind.CONSTRUCT) {
      mutator.storeStoreFence();
    }
  }

  private void cloneNode(int node, int clone) {
    long copy = mutator.clone(get(node));
    oracle.shadow.inherit(index, node, clone, scenario.node(node).slots() + 1);
    locals.hold(clone, scheduler.unscheduled(() -> population.rename(copy, node, clone)));
  }

  private void leave(boolean rejoins) {
    answers = false;
    left = !rejoins;
    monitors.forget();
    mutator.close();
    locals.forget();
    if (rejoins) {
      mutator = attach.get();
      locals.moveTo(mutator);
      answers = true;
    }
  }
}
