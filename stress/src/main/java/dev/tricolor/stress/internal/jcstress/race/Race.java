package dev.tricolor.stress.internal.jcstress.race;

import java.util.SplittableRandom;

/**
 * Two threads' actions on real collector code, run round after round. Only {@link #first} and
 * {@link #second} overlap; any thread may call any method. After a fault the race is closed, and a
 * new one takes its place.
 */
public interface Race extends AutoCloseable {
  /** Sets up a round. */
  void prepare(SplittableRandom random);

  void first();

  void second();

  /** Says what came of the round, and leaves things ready for the next. */
  Sighting judge();

  @Override
  void close();
}
