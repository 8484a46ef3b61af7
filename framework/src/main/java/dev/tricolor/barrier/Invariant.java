package dev.tricolor.barrier;

import java.util.Optional;

/** A rule about reachable objects. Each method returns what is wrong, or nothing. */
public interface Invariant {
  default Optional<String> checkObject(long object) {
    return Optional.empty();
  }

  /** Called for every non-null slot of a reachable object. */
  default Optional<String> checkEdge(long holder, long slot, long target) {
    return Optional.empty();
  }
}
