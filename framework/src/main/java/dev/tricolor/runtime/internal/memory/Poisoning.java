package dev.tricolor.runtime.internal.memory;

/** A memory that refuses accesses to heap words that the collector has freed. */
public interface Poisoning {
  void setPoisoned(long from, long to, boolean poison);
}
