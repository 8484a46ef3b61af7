package dev.tricolor.mutator;

/** A group of static reference fields: roots that go through the barrier and are never freed. */
public interface Statics {
  /** The number of fields in the group. */
  int count();
}
