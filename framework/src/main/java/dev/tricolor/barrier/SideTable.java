package dev.tricolor.barrier;

import java.util.function.LongConsumer;

/**
 * Metadata of a barrier's own: an entry for each granule of the heap, 0 at first. The component
 * says its shape with {@link Entries}. Methods take any heap address within an entry's granule.
 *
 * <p>Entries of fewer than 8 bits share bytes, and every method here leaves their neighbours
 * intact.
 */
public interface SideTable {
  /** The heap bytes that one entry covers: a power of two. */
  long granule();

  /** The width of an entry. A value must fit into it. */
  int bits();

  /** A plain load, zero-extended. */
  long get(long address);

  /** A plain store. An entry that shares its byte is read first, and changed by an atomic. */
  void set(long address, long value);

  /** A full fence when it succeeds. */
  boolean compareAndSet(long address, long expected, long value);

  /** Sets every entry whose granule the range touches, and ends with a StoreStore fence. */
  void fill(long from, long to, long value);

  /**
   * Visits, in order, the entries that are not 0 among those whose granules the range touches. The
   * visitor gets the granule's first heap address, and may change that entry.
   */
  void forEachNonZero(long from, long to, LongConsumer visitor);

  /**
   * Where the entry's first byte is in {@code Memory}, for other orderings. Entries fill a byte
   * from its lowest bit, and the one for an address is number {@code address / granule()}.
   */
  long entryFor(long address);
}
