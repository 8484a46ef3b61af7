package dev.tricolor.stress.internal.jcstress.harness;

import java.util.List;

/** How a fork runs the code. Each tier has other windows for a race, and reorders other things. */
enum Tier {
  /** The JVM's default, which reaches C2 by way of the other two. */
  C2("C2", 2, 4, List.of()),
  C1("C1", 1, 4, List.of("-XX:TieredStopAtLevel=1")),
  INTERPRETER("interpreter", 1, 1, List.of("-Xint"));

  final String title;

  /** Its share of a time budget. */
  final int weight;

  /**
   * The strides of 64 small samples in an epoch. Before it starts its clock, jcstress runs thirty
   * times an epoch's samples to see how long they take.
   */
  final int strides;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is.
  final List<String> options;

  Tier(String title, int weight, int strides, List<String> options) {
    this.title = title;
    this.weight = weight;
    this.strides = strides;
    this.options = options;
  }
}
