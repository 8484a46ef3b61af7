package dev.tricolor.barrier;

/** A barrier's record, with the name and summary that users see. */
public record NamedBarrier(String name, String summary, Class<? extends Barrier> type) {
  /** Names the barrier after its record. */
  public static NamedBarrier of(Class<? extends Barrier> type) {
    return new NamedBarrier(type.getSimpleName(), "", type);
  }
}
