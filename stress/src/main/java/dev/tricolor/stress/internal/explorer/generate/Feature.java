package dev.tricolor.stress.internal.explorer.generate;

import java.util.ArrayList;
import java.util.List;

/**
 * Something that a mutator can do besides moving references. Most programs have none of these and
 * the rest one or two, which they then use often.
 */
enum Feature {
  /** One mutator makes objects and stores them where a second one then looks. */
  PUBLICATION,
  REFERENCES,
  FINALIZERS,
  /** Monitors and identity hashes, which live in the header. */
  HEADERS,
  /** Data of every width, and primitive arrays of every size. */
  DATA,
  /** Handles, statics, constants and classes that are made and given up during the race. */
  ROOTS,
  /** Polling, blocking, leaving and attaching. */
  THREADS;

  static List<Feature> draw(Dice dice, Theme theme, int mutators) {
    List<Feature> features = new ArrayList<>();
    int percent = theme.isLean() ? 25 : 50;
    while (features.size() < 2 && dice.percent(percent)) {
      features.add(dice.pick(List.of(values())));
    }
    if (theme == Theme.PAIR && dice.percent(25)) {
      features.add(PUBLICATION);
    }
    features.removeIf(feature -> feature == PUBLICATION && mutators == 1);
    return features;
  }
}
