package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.gc.Allocation;
import java.util.Optional;

/**
 * How mutators refer to the objects that have regions to themselves. By default they use their
 * addresses. Implement it with a record, so that the copying loop can inline it.
 */
public interface LargeObjects {
  LargeObjects DIRECT = new LargeObjects() {};

  /** Memory may be touched from here on. */
  default void start() {}

  /**
   * Grants a request whose span is a new run of regions, unless something else finds no room.
   *
   * @param nursery where small objects are born
   */
  default boolean grant(Allocation request, RegionAllocator nursery) {
    return request.grant(true);
  }

  /** Whether this object is known only through another, whose rank it shares. */
  default boolean isBody(long object) {
    return false;
  }

  /** In a pause: a small object has arrived in a region that has its final rank. */
  default void placed(long object) {}

  /** Whether a compaction slides large objects too. */
  default boolean slide() {
    return true;
  }

  /** What leads from a reference to a body. */
  default Optional<HandleTable> handles() {
    return Optional.empty();
  }
}
