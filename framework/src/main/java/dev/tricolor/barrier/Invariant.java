package dev.tricolor.barrier;

import java.util.Optional;

/** A rule about reachable objects. Each method returns what is wrong, or nothing. */
public interface Invariant {
  /** What a breach means for the object. The checker reports all but the last as a lost object. */
  enum BreachKind {
    /** It is reachable, but has been moved or freed. */
    DANGLING,
    /** It is reachable, but marking has ended without it. */
    UNMARKED,
    /** A slot points to it that its next collection will not scan. */
    UNREMEMBERED,
    /** Anything else. */
    OTHER
  }

  /** What a breach of this rule means. */
  default BreachKind breachKind() {
    return BreachKind.OTHER;
  }

  /** Called for every reachable object. */
  default Optional<String> checkObject(long object) {
    return Optional.empty();
  }

  /** Called for every non-null slot of a reachable object. */
  default Optional<String> checkEdge(long holder, long slot, long target) {
    return Optional.empty();
  }
}
