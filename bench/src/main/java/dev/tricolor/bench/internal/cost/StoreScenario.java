package dev.tricolor.bench.internal.cost;

import dev.tricolor.support.internal.text.Prose;

/** A pattern of stores that steers a barrier onto one of its paths. */
public enum StoreScenario {
  /** A young object gets a young one. */
  YOUNG(512, 64),
  /** An old object gets a young one, in a slot that has had one since the last collection. */
  OLD_AGAIN(512, 64),
  /** The same, at the first store to that object and its card since the last collection. */
  OLD_FIRST(2048, 1),
  /** No marking is under way. */
  NOT_MARKING(512, 64),
  /** Marking is under way; the holder and both values are marked. */
  MARKING_MARKED(512, 64),
  /** Marking is under way; the holder is marked and both values are white. */
  MARKING_WHITE(512, 64),
  /** The same, at the first store to that object and its card since marking began. */
  MARKING_FIRST(2048, 1),
  /** The first store to an object and its card since the last collection, whatever their ages. */
  FIRST_STORE(2048, 1),
  /** Several threads each write an old object of their own; their cards share a cache line. */
  ONE_LINE(2048, 16),
  /** The same, with the cards far apart. */
  SEPARATE_LINES(2048, 16);

  /** The stores of one pass. */
  final int holders;

  final int passes;

  StoreScenario(int holders, int passes) {
    this.holders = holders;
    this.passes = passes;
  }

  /** The stores of one timed batch. */
  int stores() {
    return holders * passes;
  }

  /** Whether several threads store. */
  boolean hasNeighbours() {
    return this == ONE_LINE || this == SEPARATE_LINES;
  }

  boolean isMarking() {
    return this == MARKING_MARKED || this == MARKING_WHITE || this == MARKING_FIRST;
  }

  boolean isAboutMarking() {
    return this == NOT_MARKING || isMarking();
  }

  /** Whether it depends on which objects are young. */
  boolean isAged() {
    return this == YOUNG || this == OLD_AGAIN || this == OLD_FIRST;
  }

  /** Whether it times first stores, which a barrier that logs once tells from later ones. */
  boolean isFirst() {
    return passes == 1;
  }

  @Override
  public String toString() {
    return Prose.spelling(this);
  }
}
