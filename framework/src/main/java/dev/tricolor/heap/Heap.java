package dev.tricolor.heap;

import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * A managed heap with its collector. Several may be open at once; each owns its memory and threads.
 */
public interface Heap extends AutoCloseable {
  /** The largest heap: what 4-byte slots can address, less room for alignment. */
  long MAX_BYTES = 31L << 30;

  /** The largest record. Arrays may have up to {@link Integer#MAX_VALUE} elements. */
  int MAX_RECORD_BYTES = 1 << 24;

  /** Starts to choose a heap's collector, barriers and settings. */
  static HeapBuilder builder() {
    return new HeapBuilder();
  }

  /**
   * Joins the heap, at any time. A thread with several mutators keeps all but one in safe regions.
   */
  Mutator attach();

  /** A record: so many reference fields, then so many bytes of primitive data. */
  Type recordType(String name, int fields, int dataBytes);

  /** A record whose instances are finalized. */
  Type finalizableType(String name, int fields, int dataBytes, Finalizer finalizer);

  /** An array whose elements are references. */
  Type referenceArrayType(String name);

  /** Elements have 1, 2, 4 or 8 bytes. */
  Type primitiveArrayType(String name, int elementBytes);

  /** A reference object with fields and data of its own, besides its referent. */
  Type referenceType(String name, Strength strength, int fields, int dataBytes);

  /** Types that belong to loaders, and can be unloaded. */
  Classes classes();

  /** An empty queue, for {@link Mutator#allocateReference}. */
  ReferenceQueue newQueue();

  /**
   * Stops the world and walks the spaces, without tracing: every object of the caller's types that
   * the collector has not found dead. The visitor may only read types, lengths and primitive data.
   */
  void forEachObject(Mutator caller, LongConsumer visitor);

  /** Bytes that are not free for allocation. Approximate while mutators run. */
  long usedBytes();

  /** Bytes allocated since the heap was opened. Exact when no mutator is running. */
  long allocatedBytes();

  /**
   * What the barriers have counted since the heap was opened, by name; nothing unless the setting
   * {@code barrier-counters} is on. Exact when no mutator is running.
   */
  Map<String, Long> barrierCounts();

  /** Nanoseconds since the heap was opened: the clock of its events. */
  long now();

  /** This heap's collector, barriers, settings and side tables. */
  HeapDescription description();

  /**
   * Stops the collector's threads and frees the memory.
   *
   * @throws IllegalStateException if a mutator is still attached
   */
  @Override
  void close();
}
