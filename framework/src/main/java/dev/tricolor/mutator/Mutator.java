package dev.tricolor.mutator;

import dev.tricolor.object.Type;
import org.jspecify.annotations.Nullable;

/**
 * One thread's access to a heap. A reference is an opaque {@code long}, and 0 is null.
 *
 * <p>Roots are exact. A reference in a Java local is dead after any method documented as a
 * <em>safepoint</em>, so keep it in a frame across that call. Such a method protects its own
 * arguments. A mutator that runs for long without allocating must {@link #poll}, and one that
 * blocks must do so in a safe region.
 *
 * <p>Array indices are always checked. References, field numbers and offsets are checked only in a
 * verifying heap. No method may be used after {@link #close}.
 */
public interface Mutator extends AutoCloseable {
  /** A record with null fields and zeroed data. A safepoint. */
  long allocate(Type type);

  /**
   * A record whose first two fields are initialised, as by a constructor. The caller needs no frame
   * for them. A safepoint.
   */
  long allocate(Type type, long first, long second);

  /** A zeroed array. A safepoint. */
  long allocateArray(Type type, int length);

  /** A shallow copy of a record or array, with a new identity. A safepoint. */
  long clone(long object);

  /** The type with which the object was allocated. */
  Type typeOf(long object);

  /** The number of elements in an array. */
  int length(long array);

  /** A positive number that never changes, wherever the object moves. */
  int identityHash(long object);

  // Frames

  /** Pushes a frame of null slots. */
  long enter(int slots);

  /** Pops this frame and any above it. */
  void leave(long frame);

  /** The reference in a frame's slot, wherever its object has moved. */
  long get(long frame, int slot);

  /** Puts a reference in a frame's slot, where it is a root. */
  void set(long frame, int slot, long value);

  // Reference fields

  /** Reads a reference field, through the barriers. Fields count from 0. */
  long load(long object, int field);

  /** Writes a reference field, through the barriers. */
  void store(long object, int field, long value);

  /** The first store to a field of a new object. It skips the barrier where that is sound. */
  void initialize(long object, int field, long value);

  /** Atomically writes a field if it holds the expected reference, and says whether it did. */
  boolean compareAndSet(long object, int field, long expected, long value);

  /** Atomically writes a field, and returns the reference that it held. */
  long exchange(long object, int field, long value);

  // Reference arrays

  /** Reads an element of a reference array, through the barriers. */
  long loadElement(long array, int index);

  /** Writes an element of a reference array, through the barriers. */
  void storeElement(long array, int index, long value);

  /** As {@link #compareAndSet}, for an element of a reference array. */
  boolean compareAndSetElement(long array, int index, long expected, long value);

  /** As {@link #exchange}, for an element of a reference array. */
  long exchangeElement(long array, int index, long value);

  /** As {@link System#arraycopy}, for reference arrays. A safepoint. */
  void copy(long source, int from, long target, int to, int count);

  // Primitive data of records

  /** Reads the byte at an offset from the header, which is {@link Type#dataOffset} or more. */
  byte getByte(long object, int offset);

  /** Writes the byte that {@link #getByte} reads. */
  void setByte(long object, int offset, byte value);

  /** Reads the int at an offset from the header, which is {@link Type#dataOffset} or more. */
  int getInt(long object, int offset);

  /** Writes the int that {@link #getInt} reads. */
  void setInt(long object, int offset, int value);

  /** Reads the long at an offset from the header, which is {@link Type#dataOffset} or more. */
  long getLong(long object, int offset);

  /** Writes the long that {@link #getLong} reads. */
  void setLong(long object, int offset, long value);

  /** Atomic, and a full fence. */
  boolean compareAndSetLong(long object, int offset, long expected, long value);

  // Primitive arrays

  /** Reads the byte at an index that counts bytes, whatever the array's elements are. */
  byte byteAt(long array, long index);

  /** Writes the byte that {@link #byteAt} reads. */
  void setByteAt(long array, long index, byte value);

  /** Reads the int at an index that counts ints, whatever the array's elements are. */
  int intAt(long array, long index);

  /** Writes the int that {@link #intAt} reads. */
  void setIntAt(long array, long index, int value);

  /** Reads the long at an index that counts longs, whatever the array's elements are. */
  long longAt(long array, long index);

  /** Writes the long that {@link #longAt} reads. */
  void setLongAt(long array, long index, long value);

  /** Sets every byte of a primitive array. */
  void fill(long array, byte value);

  /** Orders this thread's earlier stores before its later ones: call it before racy publication. */
  void storeStoreFence();

  // Global roots, which any mutator of the heap may use

  /** A safepoint. */
  Statics newStatics(int count);

  /** Reads one of a group's static fields, through the barriers. */
  long loadStatic(Statics statics, int index);

  /** Writes one of a group's static fields, through the barriers. */
  void storeStatic(Statics statics, int index, long value);

  /**
   * The heap's one byte array that holds this text in UTF-8, freed when it is unreachable. A
   * safepoint.
   */
  long constant(String text);

  /** A strong handle: a root until it is released. A safepoint. */
  int newHandle(long value);

  /** The reference that a strong handle holds. */
  long loadHandle(int handle);

  /** Makes a strong handle hold another reference, or null. */
  void storeHandle(int handle, long value);

  /** Drops the root. The handle must not be used again. */
  void releaseHandle(int handle);

  /** A handle that follows its object's moves, and is cleared when a weak reference would be. */
  int newWeakHandle(long value);

  /** The handle's object, or null once the collector has cleared the handle. */
  long loadWeakHandle(int handle);

  /** Whether the collector has cleared the handle. Unlike a load, this keeps nothing alive. */
  boolean isWeakHandleCleared(int handle);

  /** Frees a weak handle, cleared or not. It must not be used again. */
  void releaseWeakHandle(int handle);

  // Reference objects

  /** A reference object that joins the queue, if there is one, when it is cleared. A safepoint. */
  long allocateReference(Type type, long referent, @Nullable ReferenceQueue queue);

  /** Null once cleared, and always for a phantom reference. */
  long loadReferent(long reference);

  /** Compares the referent without keeping it alive. */
  boolean refersTo(long reference, long object);

  /** Clears without enqueueing. */
  void clearReferent(long reference);

  /** Takes the oldest cleared reference, or null. */
  long pollQueue(ReferenceQueue queue);

  /** Waits until every finalizer that is due has run. A safepoint. */
  void awaitFinalizers();

  // Monitors

  /** Takes the object's reentrant monitor, which is a root while it is held. A safepoint. */
  void lock(long object);

  /** Undoes one {@link #lock} of the object by this mutator. */
  void unlock(long object);

  // The collector

  /** A safepoint. */
  void poll();

  /** From here until {@link #leaveSafeRegion} this mutator is not used, and holds up no pause. */
  void enterSafeRegion();

  /** Waits for any pause to end. A safepoint. */
  void leaveSafeRegion();

  /** Collects, and waits for the end. A safepoint. */
  void collect(Collect kind);

  /** Says that a pause would do little harm now. The collector may ignore it. A safepoint. */
  void idle();

  /** Leaves the heap, dropping all frames and monitors. It may be called in a safe region. */
  @Override
  void close();
}
