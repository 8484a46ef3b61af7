package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.trial.Witness;

/** A mutator's operations on all that is no reference. A datum has its number in every byte. */
record DataOps(Actor actor) {
  private static final long EVERY_BYTE = 0x0101010101010101L;
  private static final String CONSTANT = "gc";

  /** Returns the datum that was read. */
  int perform(Op op) {
    int node = op.node();
    switch (op.kind()) {
      case READ -> {
        return (int) (read(node) & 0xFF);
      }
      case REPLACE -> {
        return replace(node, op.number()) ? Op.NULL : Witness.FAILED;
      }
      case HASH -> actor.oracle.checkHash(node, actor.mutator.identityHash(actor.get(node)));
      case INSPECT -> inspect(node);
      case INTERN -> intern();
      default -> write(op);
    }
    return Op.NULL;
  }

  private long read(int node) {
    Mutator mutator = actor.mutator;
    Node shape = actor.scenario.node(node);
    long object = actor.get(node);
    boolean record = shape.kind().isRecord();
    int at = placeOf(node);
    long datum =
        switch (shape.datumBytes()) {
          case Long.BYTES -> record ? mutator.getLong(object, at) : mutator.longAt(object, at);
          case Integer.BYTES -> record ? mutator.getInt(object, at) : mutator.intAt(object, at);
          default -> record ? mutator.getByte(object, at) : mutator.byteAt(object, at);
        };
    actor.oracle.checkData(node, datum, actor.oracle.shadow.visibleTo(actor.index, cellOf(node)));
    return datum;
  }

  private void write(Op op) {
    Mutator mutator = actor.mutator;
    Node shape = actor.scenario.node(op.node());
    actor.oracle.shadow.write(actor.index, cellOf(op.node()), 1 << op.number());
    long object = actor.get(op.node());
    long datum = op.number() * EVERY_BYTE;
    int at = placeOf(op.node());
    if (op.kind() == Op.Kind.WRITE_ALL) {
      mutator.fill(object, (byte) datum);
    } else if (shape.kind().isRecord()) {
      switch (shape.datumBytes()) {
        case Long.BYTES -> mutator.setLong(object, at, datum);
        case Integer.BYTES -> mutator.setInt(object, at, (int) datum);
        default -> mutator.setByte(object, at, (byte) datum);
      }
    } else {
      switch (shape.datumBytes()) {
        case Long.BYTES -> mutator.setLongAt(object, at, datum);
        case Integer.BYTES -> mutator.setIntAt(object, at, (int) datum);
        default -> mutator.setByteAt(object, at, (byte) datum);
      }
    }
  }

  private boolean replace(int node, int number) {
    long seen = read(node);
    actor.oracle.shadow.announce(actor.index, cellOf(node), 1 << number);
    boolean replaced =
        actor.mutator.compareAndSetLong(actor.get(node), placeOf(node), seen, number * EVERY_BYTE);
    if (replaced) {
      actor.oracle.shadow.write(actor.index, cellOf(node), 1 << number);
    }
    return replaced;
  }

  private void inspect(int node) {
    Node shape = actor.scenario.node(node);
    String type = actor.mutator.typeOf(actor.get(node)).name();
    actor.oracle.checkEqual(node, "type", type, shape.name());
    if (shape.kind() == Node.Kind.ARRAY || shape.kind() == Node.Kind.PRIMITIVE_ARRAY) {
      int length = shape.slots() + shape.dataBytes() / shape.datumBytes();
      actor.oracle.checkLength(node, actor.mutator.length(actor.get(node)), length);
    }
  }

  private void intern() {
    Locals locals = actor.locals;
    long constant = actor.mutator.constant(CONSTANT);
    for (int i = 0; i < CONSTANT.length(); i++) {
      actor.oracle.checkConstant(actor.mutator.byteAt(constant, i) == CONSTANT.charAt(i));
    }
    actor.oracle.checkConstant(
        !locals.holds(locals.constant()) || locals.get(locals.constant()) == constant);
    locals.hold(locals.constant(), constant);
  }

  /** An offset in a record, or an index in an array. */
  private int placeOf(int node) {
    Node shape = actor.scenario.node(node);
    return shape.kind().isRecord()
        ? actor.population.typeOf(node).dataOffset()
        : shape.dataBytes() / shape.datumBytes() - 1;
  }

  private int cellOf(int node) {
    return actor.oracle.shadow.cell(node, actor.scenario.node(node).slots());
  }
}
