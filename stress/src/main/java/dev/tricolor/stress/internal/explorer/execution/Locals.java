package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import java.util.Arrays;

/** The references that one mutator holds: a frame slot for each node, or for a time a register. */
public final class Locals {
  private Mutator mutator;
  private long frame;
  private final boolean[] framed;
  private final long[] registers;
  private boolean usesRegisters;

  Locals(Mutator mutator, int nodes) {
    this.mutator = mutator;
    this.frame = mutator.enter(nodes + 1);
    this.framed = new boolean[nodes + 1];
    this.registers = new long[nodes + 1];
  }

  public boolean holds(int node) {
    return framed[node] || registers[node] != 0;
  }

  /** The address of a held node. It is no step. */
  public long peek(ScheduledMemory memory, int node) {
    return framed[node] ? memory.peek(frame + 8L * node, Long.BYTES) : registers[node];
  }

  /** One more slot, after those of the nodes, holds the interned constant. */
  int constant() {
    return framed.length - 1;
  }

  /** It holds nothing, in a frame of another mutator. */
  void moveTo(Mutator other) {
    mutator = other;
    frame = other.enter(framed.length);
  }

  void useRegisters() {
    usesRegisters = true;
  }

  /** Null for {@link Op#NULL}, and for a node that is not held. */
  long get(int node) {
    if (node == Op.NULL) {
      return 0;
    }
    return framed[node] ? mutator.get(frame, node) : registers[node];
  }

  void hold(int node, long reference) {
    if (usesRegisters && !framed[node]) {
      registers[node] = reference;
    } else {
      mutator.set(frame, node, reference);
      framed[node] = true;
    }
  }

  void drop(int node) {
    registers[node] = 0;
    if (framed[node]) {
      framed[node] = false;
      mutator.set(frame, node, 0);
    }
  }

  /** Call it before any safepoint. */
  void spill() {
    for (int node = 0; node < registers.length; node++) {
      if (registers[node] != 0) {
        mutator.set(frame, node, registers[node]);
        framed[node] = true;
        registers[node] = 0;
      }
    }
  }

  void forget() {
    Arrays.fill(framed, false);
    Arrays.fill(registers, 0);
  }
}
