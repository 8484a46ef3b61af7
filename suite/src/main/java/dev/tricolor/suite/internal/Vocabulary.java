package dev.tricolor.suite.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Distinct made-up words, drawn by Zipf's law: the word of rank n has a weight of 1 / (n + 1). */
public final class Vocabulary {
  private final Random random;
  private final String[] words;
  private final double[] cumulativeWeights;

  public Vocabulary(Random random, int size) {
    this.random = random;
    words = new String[size];
    cumulativeWeights = new double[size];
    Set<String> taken = new TreeSet<>();
    double weight = 0;
    for (int rank = 0; rank < size; rank++) {
      StringBuilder word = new StringBuilder();
      for (int syllables = 2 + random.nextInt(2);
          syllables > 0 || !taken.add(word.toString());
          syllables--) {
        word.append("bcdfghklmnprstvz".charAt(random.nextInt(16)));
        word.append("aeiou".charAt(random.nextInt(5)));
      }
      words[rank] = word.toString();
      weight += 1.0 / (rank + 1);
      cumulativeWeights[rank] = weight;
    }
  }

  public String word(int rank) {
    return words[rank];
  }

  public int nextRank() {
    double point = random.nextDouble() * cumulativeWeights[words.length - 1];
    int found = Arrays.binarySearch(cumulativeWeights, point);
    return found >= 0 ? found : -found - 1;
  }

  public String nextWord() {
    return words[nextRank()];
  }

  /** Draws words, and puts spaces between them. */
  public String nextWords(int count) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(nextWord());
    }
    return text.toString();
  }
}
