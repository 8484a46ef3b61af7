package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Judges what becomes of reference objects, weak handles and objects with finalizers. */
final class ReferenceOracle {
  private final Population population;
  private final Scenario scenario;

  /** By reference object or weak handle. */
  private final int[] referents;

  /** The referents that have been seen cleared, by the collector. */
  private final BitSet givenUp = new BitSet();

  private final BitSet clearedByProgram = new BitSet();
  private final BitSet dequeued = new BitSet();
  private final BitSet finalized = new BitSet();

  ReferenceOracle(Population population) {
    this.population = population;
    this.scenario = population.scenario();
    this.referents = new int[scenario.nodes().size()];
    Arrays.fill(referents, Op.NULL);
    scenario.links().forEach(link -> referTo(link.holder(), link.target()));
  }

  void referTo(int holder, int referent) {
    referents[holder] = scenario.node(holder).kind().isWeak() ? referent : Op.NULL;
  }

  void clearedByProgram(int holder) {
    clearedByProgram.set(holder);
  }

  void seenCleared(int holder) {
    if (referents[holder] != Op.NULL && !clearedByProgram.get(holder)) {
      givenUp.set(referents[holder]);
    }
  }

  /** A mutator has compared a referent with null, or with a node that it holds. */
  void compared(int holder, int node, boolean same) {
    if (same && node == Op.NULL) {
      seenCleared(holder);
    } else if (same && node != referents[holder]) {
      throw wrong(holder, "finds that %s refers to " + scenario.nameOf(node) + ", as it never did");
    } else if (!same && node != Op.NULL && node == referents[holder]) {
      seenCleared(holder);
      requireKept(node);
    }
  }

  /** Returns the node that has come out of the queue. */
  int dequeued(long reference, boolean isCleared) {
    int node = population.nodeAt(reference);
    if (node == Op.NULL || !scenario.node(node).kind().isReference()) {
      throw new Violation(
          Fault.Kind.STALE_POINTER,
          reference,
          Op.NULL,
          "takes something from the queue that is no reference object");
    } else if (dequeued.get(node) || !isCleared) {
      throw wrong(
          node, "takes %s from the queue " + (isCleared ? "twice" : "though it is not cleared"));
    }
    dequeued.set(node);
    seenCleared(node);
    return node;
  }

  /** Returns the node whose finalizer runs. */
  int finalized(long object, IntPredicate isHeld) {
    int node = population.nodeAt(object);
    if (node == Op.NULL || scenario.node(node).kind() != Node.Kind.FINALIZABLE) {
      throw new Violation(
          Fault.Kind.STALE_POINTER, object, Op.NULL, "is given no object to finalize");
    } else if (finalized.get(node)) {
      throw wrong(node, "finalizes %s twice");
    } else if (finalized.isEmpty() && isHeld.test(node)) {
      // After the first, a mutator may have reached it through one that was revived.
      throw wrong(node, "finalizes %s, which a mutator holds");
    }
    finalized.set(node);
    return node;
  }

  /** At the end, of one that is reachable and has been cleared. */
  void auditCleared(int holder, boolean isQueued) {
    seenCleared(holder);
    boolean mustJoin = scenario.node(holder).kind().isReference() && population.queue().isPresent();
    if (mustJoin
        && referents[holder] != Op.NULL
        && !clearedByProgram.get(holder)
        && !isQueued
        && !dequeued.get(holder)) {
      throw wrong(holder, "has cleared %s, but has not put it in its queue");
    }
  }

  /** At the end, of one that has been freed. */
  void auditFreed(int node) {
    if (scenario.node(node).kind() == Node.Kind.FINALIZABLE && !finalized.get(node)) {
      throw wrong(node, "has freed %s, but its finalizer never ran");
    }
  }

  /** Only a finalizer can make an object reachable again once its weak references are cleared. */
  void requireKept(int reachable) {
    if (givenUp.get(reachable) && finalized.isEmpty()) {
      String detail = "has cleared a weak reference to %s, which is strongly reachable";
      throw new Violation(
          Fault.Kind.LOST_OBJECT, 0, reachable, detail.formatted(scenario.nameOf(reachable)));
    }
  }

  /** The detail has a place for the node's name. */
  private Violation wrong(int node, String detail) {
    return new Violation(Fault.Kind.INVARIANT, 0, node, detail.formatted(scenario.nameOf(node)));
  }
}
