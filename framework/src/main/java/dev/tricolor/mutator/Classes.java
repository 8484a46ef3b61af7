package dev.tricolor.mutator;

/**
 * Classes that can be unloaded. Loaders and class objects are heap objects: an instance holds its
 * class, a class its loader and statics, and a loader its classes. So a class is unloaded once it
 * has no instance and neither it nor its loader is reachable.
 *
 * <p>The types that the heap itself defines are never unloaded. Any mutator of the heap may call
 * these methods.
 */
public interface Classes {
  /** A loader with no classes. A safepoint. */
  long newLoader(Mutator mutator);

  /**
   * Defines a record type, and returns its class object, whose first fields are the statics. It
   * collects the whole heap first if the limit on classes has been reached. A safepoint.
   */
  long define(Mutator mutator, long loader, String name, int fields, int dataBytes, int statics);

  /** A new instance. One more field follows its own, and holds the class object. A safepoint. */
  long instantiate(Mutator mutator, long classObject);

  /** How many classes are defined that no collection has found unreachable. */
  int loaded(Mutator mutator);
}
