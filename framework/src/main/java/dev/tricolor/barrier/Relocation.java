package dev.tricolor.barrier;

/**
 * A collector that moves objects while mutators run, as a load barrier sees it. A mutator must
 * never hold a condemned object whose place has not been decided, because its writes could be lost.
 */
public interface Relocation {
  /** Whether the reference points into a region that is being emptied. False for null. */
  boolean isCondemned(long reference);

  /** Where a condemned object now lives, which may be where it was, or 0 if that is undecided. */
  long forwardee(long object);

  /** A copy that no other thread knows of; 0 if there is no room, or if the place is decided. */
  long copy(BarrierContext thread, long object);

  /**
   * Proposes the thread's last copy, or the object itself, as the object's place. The first
   * proposal wins, and a copy that loses is discarded.
   *
   * @return the winner
   */
  long forward(BarrierContext thread, long object, long place);

  /** Decides a condemned object's place, unless another thread has, and returns it. */
  default long evacuate(BarrierContext thread, long object) {
    long place = forwardee(object);
    if (place != 0) {
      return place;
    }
    long copy = copy(thread, object);
    // Staying put has to win the race too, or another thread could yet install a copy that lacks
    // this thread's writes.
    return forward(thread, object, copy != 0 ? copy : object);
  }
}
