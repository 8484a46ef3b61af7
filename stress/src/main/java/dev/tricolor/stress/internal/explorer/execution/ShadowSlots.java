package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.Arrays;

/**
 * What each cell may hold, going by the programs alone. A cell is a slot or, after the slots, an
 * object's data. A set of values is a mask: bit 0 is null or zero, and bit n is node n - 1 or the
 * datum n.
 *
 * <p>A mutator must see its own last write, or any write of another. That is exact where mutators
 * do not race, and allows every outcome of a race under any of the memory models.
 */
final class ShadowSlots {
  static final int ANYTHING = -1;

  private final int[] firstCell;
  private final int[] initial;

  /** By mutator and cell; 0 if it has not written there. The finalizer comes last. */
  private final int[][] last;

  private final int[][] ever;

  /** By cell: the values that an atomic has taken out. */
  private final int[] replaced;

  ShadowSlots(Scenario scenario) {
    firstCell = new int[scenario.nodes().size()];
    int cells = 0;
    for (int id = 0; id < firstCell.length; id++) {
      firstCell[id] = cells;
      cells += scenario.node(id).slots() + 1;
    }
    initial = new int[cells];
    Arrays.fill(initial, only(Op.NULL));
    last = new int[scenario.routines().size() + 1][cells];
    ever = new int[last.length][cells];
    replaced = new int[cells];
    for (Link link : scenario.links()) {
      initial[cell(link.holder(), link.slot())] = only(link.target());
    }
  }

  static int only(int node) {
    return 1 << (node + 1);
  }

  int cell(int node, int slot) {
    return firstCell[node] + slot;
  }

  /** A new object has this value in a cell before any other mutator can see it. */
  void begin(int cell, int value) {
    initial[cell] = only(value);
  }

  /** Call it before a write begins, since others may see it at any time after that. */
  void announce(int mutator, int cell, int values) {
    ever[mutator][cell] |= values;
  }

  void write(int mutator, int cell, int values) {
    announce(mutator, cell, values);
    last[mutator][cell] = values;
  }

  int visibleTo(int mutator, int cell) {
    int values = last[mutator][cell] != 0 ? last[mutator][cell] : initial[cell];
    for (int other = 0; other < ever.length; other++) {
      values |= other == mutator ? 0 : ever[other][cell];
    }
    return values;
  }

  /**
   * An atomic took a value out. False if another did so before, and nobody can have put it back.
   */
  boolean replace(int cell, int value) {
    int gone = replaced[cell];
    for (int[] writes : ever) {
      gone &= ~writes[cell];
    }
    replaced[cell] |= value;
    return (gone & value) == 0;
  }

  /** Runs a copy. What it moves is known only afterwards, since others may write meanwhile. */
  void copy(int mutator, int from, int to, int count, Runnable copy) {
    int[] before = Arrays.copyOfRange(ever[mutator], to, to + count);
    Arrays.fill(ever[mutator], to, to + count, ANYTHING);
    try {
      copy.run();
    } finally {
      System.arraycopy(before, 0, ever[mutator], to, count);
    }
    int[] values = new int[count];
    Arrays.setAll(values, i -> visibleTo(mutator, from + i));
    for (int i = 0; i < count; i++) {
      write(mutator, to + i, values[i]);
    }
  }

  /** A clone starts out with what its maker could see in the original. */
  void inherit(int mutator, int original, int clone, int cells) {
    for (int i = 0; i < cells; i++) {
      initial[cell(clone, i)] = visibleTo(mutator, cell(original, i));
    }
  }

  /** What the cell may hold once every write has landed. */
  int settled(int cell) {
    int values = 0;
    for (int[] writes : last) {
      values |= writes[cell];
    }
    return values != 0 ? values : initial[cell];
  }
}
