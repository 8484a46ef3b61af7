package dev.tricolor.stress.internal.explorer.schedule;

/**
 * How far back one thread's loads may read under ARM. A time counts the stores that have reached
 * memory.
 */
final class View {
  /** No load reads memory as it was before this time. */
  private int floor;

  private int highestLoaded;

  int floor() {
    return floor;
  }

  void raise(int time) {
    floor = Math.max(floor, time);
  }

  void loaded(int taint, boolean acquires) {
    highestLoaded = Math.max(highestLoaded, taint);
    raise(acquires ? taint : 0);
  }

  void loadLoadFence() {
    raise(highestLoaded);
  }
}
