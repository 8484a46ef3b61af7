package dev.tricolor.stress.internal.explorer.probe;

import java.util.BitSet;

/** The lines that some executions have run, by their numbers in {@link Sites}. */
public final class Reached {
  final boolean[] lines = new boolean[Sites.MOST];

  public BitSet toBitSet() {
    BitSet set = new BitSet();
    for (int line = Sites.LINES.size() - 1; line > 0; line--) {
      if (lines[line]) {
        set.set(line);
      }
    }
    return set;
  }
}
