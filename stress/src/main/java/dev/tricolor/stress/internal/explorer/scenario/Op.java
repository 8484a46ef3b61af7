package dev.tricolor.stress.internal.explorer.scenario;

import dev.tricolor.mutator.Collect;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One operation of a mutator. Nodes are named by number. A mutator holds whatever it has loaded or
 * allocated until it drops it, and skips an operation on a node that it does not hold.
 *
 * @param node the node that is accessed, or {@link #NULL}
 * @param value the node that is stored or compared, or the clone that is made
 * @param other the source of a copy, what a compare-and-set expects, or a second value
 * @param number how many slots, how many bytes, which data, or which kind of collection
 */
public record Op(Kind kind, int node, int slot, int value, int other, int otherSlot, int number) {
  public static final int NULL = -1;

  /** What is done. */
  public enum Kind {
    LOAD,
    STORE,
    /** The first store to a slot of a new record. */
    INITIALIZE,
    EXCHANGE,
    COMPARE_AND_SET,
    COPY,
    /** Stores one value in a run of slots. */
    FILL,
    ALLOCATE,
    CLONE,
    DROP,
    WRITE,
    READ,
    HASH,
    /** Allocates garbage. */
    CHURN,
    COLLECT,
    /** Closes the mutator. */
    LEAVE,
    /** Allocates a record with its first two slots given. */
    CONSTRUCT,
    /** Sets every byte of a primitive array. */
    WRITE_ALL,
    /** Writes data by compare-and-set. */
    REPLACE,
    /** Asks for an object's type, and for an array's length. */
    INSPECT,
    LOCK,
    UNLOCK,
    /** Clears a reference object. */
    CLEAR,
    /** Compares a referent without loading it. */
    REFERS_TO,
    /** Frees a handle. */
    RELEASE,
    /** Takes a cleared reference object from the queue. */
    DEQUEUE,
    AWAIT_FINALIZERS,
    /** Asks for an interned constant. */
    INTERN,
    FENCE,
    POLL,
    IDLE,
    /** Stays in a safe region until its next operation. */
    BLOCK,
    /** Closes the mutator, and attaches another. */
    REJOIN,
    /** This and the next two act on a work-stealing deque, which the first mutator owns. */
    PUSH,
    POP,
    STEAL
  }

  public static Op on(Kind kind, int node) {
    return new Op(kind, node, 0, NULL, NULL, 0, 0);
  }

  public static Op load(int node, int slot) {
    return new Op(Kind.LOAD, node, slot, NULL, NULL, 0, 0);
  }

  /** A store, an initialising store, an exchange, or another operation with one value. */
  public static Op put(Kind kind, int node, int slot, int value) {
    return new Op(kind, node, slot, value, NULL, 0, 0);
  }

  public static Op compareAndSet(int node, int slot, int expected, int value) {
    return new Op(Kind.COMPARE_AND_SET, node, slot, value, expected, 0, 0);
  }

  public static Op copy(int source, int from, int target, int to, int count) {
    return new Op(Kind.COPY, target, to, NULL, source, from, count);
  }

  public static Op fill(int node, int slot, int value, int count) {
    return new Op(Kind.FILL, node, slot, value, NULL, 0, count);
  }

  public static Op cloneOf(int node, int copy) {
    return new Op(Kind.CLONE, node, 0, copy, NULL, 0, 0);
  }

  public static Op construct(int node, int first, int second) {
    return new Op(Kind.CONSTRUCT, node, 0, first, second, 0, 0);
  }

  /** One that has data or a task. */
  public static Op numbered(Kind kind, int node, int number) {
    return new Op(kind, node, 0, NULL, NULL, 0, number);
  }

  public static Op write(int node, int data) {
    return numbered(Kind.WRITE, node, data);
  }

  public static Op churn(int bytes) {
    return new Op(Kind.CHURN, NULL, 0, NULL, NULL, 0, bytes);
  }

  public static Op collect(Collect kind) {
    return new Op(Kind.COLLECT, NULL, 0, NULL, NULL, 0, List.of(Collect.values()).indexOf(kind));
  }

  public Collect collection() {
    return List.of(Collect.values()).get(number);
  }

  public boolean mentions(int id) {
    return node == id || value == id || other == id;
  }

  /** Whether it only uses objects: it neither allocates, nor collects, nor waits for a pause. */
  public boolean isAccess() {
    return switch (kind) {
      case CHURN, COLLECT, LEAVE, AWAIT_FINALIZERS, INTERN, POLL, IDLE, BLOCK, REJOIN -> false;
      default -> born() == NULL;
    };
  }

  public boolean usesDeque() {
    return kind == Kind.PUSH || kind == Kind.POP || kind == Kind.STEAL;
  }

  public boolean usesData() {
    return kind == Kind.READ
        || kind == Kind.WRITE
        || kind == Kind.WRITE_ALL
        || kind == Kind.REPLACE;
  }

  public boolean writesSlots() {
    return switch (kind) {
      case STORE, INITIALIZE, EXCHANGE, COMPARE_AND_SET, COPY, FILL -> true;
      default -> false;
    };
  }

  /** Adds the slots of a node that this operation names. */
  public void addSlotsUsed(int id, BitSet used) {
    int count = kind == Kind.COPY || kind == Kind.FILL ? number : 1;
    if (node == id && (writesSlots() || kind == Kind.LOAD)) {
      used.set(slot, slot + count);
    }
    if (node == id && kind == Kind.CONSTRUCT) {
      used.set(0, 2);
    }
    if (other == id && kind == Kind.COPY) {
      used.set(otherSlot, otherSlot + count);
    }
  }

  /** The node that this operation brings into being, or {@link #NULL}. */
  public int born() {
    return switch (kind) {
      case ALLOCATE, CONSTRUCT -> node;
      case CLONE -> value;
      default -> NULL;
    };
  }

  public Op renumbered(IntUnaryOperator ids) {
    return new Op(
        kind,
        ids.applyAsInt(node),
        slot,
        ids.applyAsInt(value),
        ids.applyAsInt(other),
        otherSlot,
        number);
  }

  public Op at(int slot, int otherSlot, int number) {
    return new Op(kind, node, slot, value, other, otherSlot, number);
  }
}
