package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.trial.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.LongHashSet;

/**
 * What a search has reached: lines, and ordered pairs of lines whose accesses conflicted. It keeps
 * the trials that were the first to reach any, since more that is new tends to lie near them.
 */
final class Frontier {
  private final BitSet lines = new BitSet();
  private final LongHashSet pairs = new LongHashSet();
  private final List<Trial> pioneers = new ArrayList<>();

  /** By line. It is replaced and never changed, so that a task keeps what it was given. */
  private int[] sprung = {};

  BitSet lines() {
    return lines;
  }

  int pairs() {
    return pairs.size();
  }

  void add(Trial trial, BitSet reached, Schedules schedules) {
    int known = lines.cardinality() + pairs.size();
    lines.or(reached);
    pairs.addAll(schedules.conflicts.pairs());
    if (lines.cardinality() + pairs.size() > known) {
      pioneers.add(trial);
    }
    int[] more = schedules.traps.sprung();
    if (more.length > 0) {
      sprung = Arrays.copyOf(sprung, Math.max(sprung.length, lines.length()));
      IntStream.of(more).filter(line -> line < sprung.length).forEach(line -> sprung[line]++);
    }
  }

  /** How often a thread has been stopped at each line so far. */
  IntUnaryOperator timesSprung() {
    int[] counts = sprung;
    return line -> line < counts.length ? counts[line] : 0;
  }

  /** Mostly a late one. What it reached is rarer than what the first trials did. */
  Optional<Trial> anyPioneer(SplittableRandom random) {
    int count = pioneers.size();
    return count == 0
        ? Optional.empty()
        : Optional.of(pioneers.get(Math.max(random.nextInt(count), random.nextInt(count))));
  }
}
