package dev.tricolor.gc;

import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.RememberingBarrier;
import java.util.List;

/** A heap's barriers, in the order in which the user gave them. */
public interface Barriers {
  /** Those that implement an interface, such as {@link RememberingBarrier}. */
  <T> List<T> ofType(Class<T> type);

  /** The names of the barriers that {@link #ofType} gives, in the same order. */
  List<String> namesOf(Class<?> type);

  /** The protocol of the first barrier that declares one, or else {@link Protocol#SNAPSHOT}. */
  Protocol protocol();

  /** Whether some barrier has a component of this type. */
  boolean take(Class<?> part);

  /** Whether some barrier marks cards and leaves their scanning to the collector. */
  boolean needCardScan();
}
