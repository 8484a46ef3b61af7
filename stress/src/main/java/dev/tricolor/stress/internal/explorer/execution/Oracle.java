package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Judges what mutators load, and what the heap holds at the end, by the shadow graph. */
final class Oracle {
  final ShadowSlots shadow;

  final ReferenceOracle references;
  final Population population;

  private final Scenario scenario;
  private final int[] hashes;

  /** By node: the mutator that holds its monitor, from 1. */
  private final int[] lockers;

  private final BitSet born = new BitSet();

  Oracle(Population population) {
    this.population = population;
    this.scenario = population.scenario();
    this.shadow = new ShadowSlots(scenario);
    this.references = new ReferenceOracle(population);
    this.lockers = new int[scenario.nodes().size()];
    this.hashes = new int[scenario.nodes().size()];
  }

  /** A mutator has made a node, with the values that the operation names. */
  void born(Op op) {
    born.set(op.node());
    references.referTo(op.node(), op.value());
    if (op.value() != Op.NULL) {
      shadow.begin(shadow.cell(op.node(), 0), op.value());
    }
    if (op.other() != Op.NULL) {
      shadow.begin(shadow.cell(op.node(), 1), op.other());
    }
  }

  boolean hasExisted(int node) {
    return scenario.node(node).age() != Node.Age.UNBORN || born.get(node);
  }

  /** The node that a slot gave, which must be one of those allowed. */
  int identify(int holder, int slot, long reference, int allowed) {
    if (reference == 0 && scenario.node(holder).kind().isWeak()) {
      if (scenario.node(holder).kind() != Node.Kind.PHANTOM_REFERENCE) {
        references.seenCleared(holder);
      }
      return Op.NULL;
    }
    int node = reference == 0 ? Op.NULL : population.nodeAt(reference);
    if (reference != 0 && node == Op.NULL) {
      String detail = "finds that " + scenario.slotName(holder, slot) + " points to no object";
      throw new Violation(Fault.Kind.STALE_POINTER, reference, sole(allowed), detail);
    } else if ((allowed & ShadowSlots.only(node)) == 0) {
      throw wrongValue(
          holder, scenario.slotName(holder, slot), scenario.nameOf(node), nodes(allowed));
    }
    return node;
  }

  void checkLocal(int node, long reference) {
    if (population.nodeAt(reference) != node) {
      String detail = "finds that a local no longer points to " + scenario.nameOf(node);
      throw new Violation(Fault.Kind.STALE_POINTER, reference, node, detail);
    }
  }

  void checkSame(int node, long one, long other) {
    if (one != other) {
      String detail = "reaches " + scenario.nameOf(node) + " at two addresses";
      throw new Violation(Fault.Kind.DUPLICATE, 0, node, detail);
    }
  }

  /** A copy or a fill may tear a datum, so each of its bytes is judged alone. */
  void checkData(int node, long datum, int allowed) {
    for (int i = 0; i < scenario.node(node).datumBytes(); i++) {
      int data = (int) (datum >>> (Byte.SIZE * i)) & 0xFF;
      if (data > Scenario.MAX_DATA || (allowed & 1 << data) == 0) {
        Object found = data > Scenario.MAX_DATA ? "junk" : data;
        throw wrongValue(
            node, scenario.nameOf(node) + ".data", found, spell(allowed, Integer::toString));
      }
    }
  }

  void checkEqual(int node, String what, Object found, Object expected) {
    if (!found.equals(expected)) {
      throw wrongValue(
          node, "the " + what + " of " + scenario.nameOf(node), found, expected.toString());
    }
  }

  void checkLength(int node, int found, int expected) {
    checkEqual(node, "length", found, expected);
  }

  void checkConstant(boolean isIntact) {
    if (!isIntact) {
      throw lostWrite(Op.NULL, "finds that an interned constant is damaged, or has two copies");
    }
  }

  void locked(int node, int mutator) {
    if (lockers[node] != 0 && lockers[node] != mutator + 1) {
      throw lostWrite(
          node, "locks " + scenario.nameOf(node) + ", which another mutator has locked");
    }
    lockers[node] = mutator + 1;
  }

  void unlocked(int node) {
    lockers[node] = 0;
  }

  /** At the end, a header must have the hash that was given out, and be locked if it should be. */
  void checkHeader(int node, long header) {
    if (hashes[node] != 0) {
      checkHash(node, HeaderFields.hash(header));
    }
    if (((header & HeaderFields.LOCKED) != 0) != (lockers[node] != 0)) {
      String state = lockers[node] != 0 ? " has lost its lock" : " is locked, though by nobody";
      throw lostWrite(node, "finds that " + scenario.nameOf(node) + state);
    }
  }

  void checkHash(int node, int hash) {
    if (hashes[node] != 0 && hashes[node] != hash) {
      throw lostWrite(
          node, "finds that the identity hash of " + scenario.nameOf(node) + " has changed");
    }
    hashes[node] = hash;
  }

  /** A compare-and-set must have had the outcome that some allowed value explains. */
  void checkOutcome(Op op, boolean succeeded, int allowed) {
    int expected = ShadowSlots.only(op.other());
    if (succeeded ? (allowed & expected) == 0 : allowed == expected) {
      String slot = scenario.slotName(op.node(), op.slot());
      String detail = "finds that a compare-and-set of %s %s, though the slot should be %s";
      throw lostWrite(
          op.node(), detail.formatted(slot, succeeded ? "succeeds" : "fails", nodes(allowed)));
    }
  }

  /** Of two atomics that race for a slot's first value, only one may get it. */
  void checkReplaced(Op op, int old) {
    if (!shadow.replace(shadow.cell(op.node(), op.slot()), ShadowSlots.only(old))) {
      String replaced = scenario.nameOf(old) + " in " + scenario.slotName(op.node(), op.slot());
      throw lostWrite(op.node(), "finds that two atomics have both replaced " + replaced);
    }
  }

  private String nodes(int values) {
    return spell(values, bit -> scenario.nameOf(bit - 1));
  }

  private static Violation wrongValue(int node, String cell, Object found, String allowed) {
    return lostWrite(node, "finds " + cell + " = " + found + ", but it should be " + allowed);
  }

  private static Violation lostWrite(int node, String detail) {
    return new Violation(Fault.Kind.LOST_WRITE, 0, node, detail);
  }

  private static int sole(int values) {
    return Integer.bitCount(values) == 1 ? Integer.numberOfTrailingZeros(values) - 1 : Op.NULL;
  }

  private static String spell(int values, IntFunction<String> name) {
    return values == ShadowSlots.ANYTHING
        ? "a value that a program wrote"
        : BitSet.valueOf(new long[] {values}).stream()
            .mapToObj(name)
            .collect(Collectors.joining(" or "));
  }
}
