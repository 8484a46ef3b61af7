package dev.tricolor.stress.internal.explorer.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The generator's random choices. */
record Dice(SplittableRandom random) {

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Both ends included. */
  int between(int min, int max) {
    return min + random.nextInt(max - min + 1);
  }

  /** The same, but favouring the ends, where arithmetic goes wrong. */
  int edgy(int min, int max) {
    if (percent(50)) {
      return between(min, max);
    }
    return percent(50) ? min : max;
  }

  <T> T pick(List<T> items) {
    return items.get(below(items.size()));
  }

  List<Integer> permutation(int size) {
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      order.add(below(i + 1), i);
    }
    return order;
  }
}
