package dev.tricolor.barrier;

import java.util.List;
import java.util.Optional;

/**
 * Code that runs beside a mutator's reference accesses. A barrier is a public record: its
 * components name the parts it needs, and the collector supplies them or refuses. A {@link Tunable}
 * component is a setting.
 *
 * <p>{@code slot} is a byte address; {@code holder} and {@code value} are uncoloured references.
 * Hooks never poll, and no safepoint separates an access from its hooks. State that threads share
 * must live in {@code Memory}, or the explorer cannot see it.
 */
public interface Barrier {
  /** Runs before a store to a field, an element, a static or a strong handle. */
  default void beforeStore(BarrierContext thread, long holder, long slot, long value) {}

  /** Runs after such a store, which other threads may not see yet. */
  default void afterStore(BarrierContext thread, long holder, long slot, long value) {}

  /**
   * A weak handle, a reference object or a reference queue gave this referent, which may be null.
   */
  default void afterWeakLoad(BarrierContext thread, long referent) {}

  /**
   * The object has its header and null slots, and no other thread knows of it. If others must see
   * this hook's stores before they see the object, end it with a StoreStore fence.
   */
  default void afterAllocate(BarrierContext thread, long object) {}

  /** Runs before a reference, which may be null, is stored in one of the thread's frames. */
  default void beforeFrameStore(BarrierContext thread, long value) {}

  /** The thread is stopped, or is leaving: hand over whatever it has buffered. */
  default void flush(BarrierContext thread) {}

  /** Runs before an exchange, and before each attempt of a compare-and-set. */
  default void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {
    beforeStore(thread, holder, slot, value);
  }

  /** Runs after an exchange or a successful compare-and-set that replaced {@code old}. */
  default void afterAtomic(BarrierContext thread, long holder, long slot, long old, long value) {
    afterStore(thread, holder, slot, value);
  }

  /**
   * What a marking barrier needs from the collector to be sound, if not {@link Protocol#SNAPSHOT}.
   */
  default Optional<Protocol> protocol() {
    return Optional.empty();
  }

  /** Checked at the start and end of every pause of a verifying heap. */
  default List<Invariant> invariants() {
    return List.of();
  }
}
