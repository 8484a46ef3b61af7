package dev.tricolor.mutator;

/** A group of static reference fields: roots that go through the barrier and are never freed. */
public interface Statics {
  int count();
}
