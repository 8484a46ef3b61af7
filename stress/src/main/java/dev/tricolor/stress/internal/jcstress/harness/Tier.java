package dev.tricolor.stress.internal.jcstress.harness;

import java.util.List;

/** How a fork runs the code. Each tier has other windows for a race, and reorders other things. */
enum Tier {
  /** It comes first, since it has the most samples in a fork's first second. */
  C1("C1", 0, 400, 64, List.of("-XX:TieredStopAtLevel=1")),
  /** The JVM's default, which reaches C2 by way of the other two. */
  C2("C2", 1_500, 500, 64, List.of()),
  INTERPRETER("interpreter", 0, 300, 4, List.of("-Xint"));

  final String title;
  private final long warmUpMillis;
  private final long millisPerWeight;

  /**
   * The small samples in each of an epoch's four strides. Before it starts its clock, jcstress runs
   * thirty times an epoch's samples to see how long they take.
   */
  final int strideSize;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is.
  final List<String> options;

  Tier(
      String title, long warmUpMillis, long millisPerWeight, int strideSize, List<String> options) {
    this.title = title;
    this.warmUpMillis = warmUpMillis;
    this.millisPerWeight = millisPerWeight;
    this.strideSize = strideSize;
    this.options = options;
  }

  /** How long a test of this weight samples in its first fork of this tier. */
  long millisFor(int weight) {
    return warmUpMillis + weight * millisPerWeight;
  }
}
