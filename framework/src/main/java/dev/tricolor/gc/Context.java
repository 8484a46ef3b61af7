package dev.tricolor.gc;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.config.Settings;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The runtime of one heap, as its collector sees it. Tricolor implements it. */
public interface Context {
  /** The name of the collector's design, for messages. */
  String name();

  /** What the user chose. A setting exists if it is read while the collector is built. */
  Settings settings();

  /** Where side tables are reserved. */
  Arena arena();

  /** The heap, and every table and word that threads share. */
  default Memory memory() {
    return arena().memory();
  }

  /** The addresses that objects may have. */
  default Range heap() {
    return arena().heap();
  }

  /** How much of the heap a collector that sizes itself starts with, and never goes below. */
  long initialBytes();

  /** The sizes and slots of objects. */
  ObjectModel objects();

  /** Waiting and the clock. */
  Threads threads();

  /** Pauses and handshakes. */
  World world();

  /** The references from outside the heap. */
  Roots roots();

  /**
   * Creates the user's barriers from these parts and those that every heap has. Call it at most
   * once, while the collector is built. A collector that offers no part need not call it.
   */
  Barriers bindBarriers(Parts parts);

  /** The barriers, once they are bound. */
  Barriers barriers();

  /**
   * Adds a thread of the collector's own, which starts with the heap. It waits in a safe region
   * until the condition holds, does its work, and waits again. The work must poll.
   */
  void addThread(String name, BooleanSupplier isDue, Consumer<GcThread> work);

  /** Every mutator's {@link BarrierContext#id} is below this. */
  int threadIds();

  /** For a collector that can fill only part of the heap: the size at which memory is short. */
  void limitCapacity(long bytes);

  /** Whether a {@link Template} is copied for this heap. */
  boolean specializes();

  /**
   * While the collector is built: a log of objects or slots, to which a part for barriers can add.
   * Every pause and handshake hands over its buffers.
   */
  AddressLog newLog(String name);

  /** A lock with a word of its own. */
  default Lock newLock(String name) {
    return new Lock(arena(), threads(), name);
  }

  /** A default size that shrinks with the heap; see {@link Arena#scaled}. */
  default long scaled(long divisor, long min, long max) {
    return Arena.scaled(heap().bytes(), divisor, min, max);
  }
}
