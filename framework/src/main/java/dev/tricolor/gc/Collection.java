package dev.tricolor.gc;

/**
 * One collection: a pause of its own, or a whole concurrent cycle. Several may be open at once. Its
 * figures appear in a run's result, and are named in lower camel case with their unit.
 */
public interface Collection {
  /** The name of a pause that collects the young objects. */
  String YOUNG = "Young";

  /** The name of a pause that collects the whole heap. */
  String FULL = "Full";

  /** A cause: an object found no room. */
  String ALLOCATION_FAILURE = "Allocation Failure";

  /** A cause: a mutator asked. */
  String REQUESTED = "System.gc()";

  /** A cause: a survivor found no room in the old generation. */
  String PROMOTION_FAILURE = "Promotion Failed";

  /** A cause: memory ran out before a cycle had ended. */
  String CONCURRENT_MODE_FAILURE = "Concurrent Mode Failure";

  /** Its number in the log. */
  int id();

  /** Reports a figure whose values add up over a run. */
  void sum(String name, double value);

  /** Reports a figure whose values are averaged over a run. */
  void mean(String name, double value);

  /** Reports a figure whose largest value counts. */
  void max(String name, double value);

  /** Reports a policy's choice, and its reason. */
  void decide(String what, String why);
}
