package dev.tricolor.mutator;

/** What a mutator may ask of the collector. One that lacks a kind does the next in this list. */
public enum Collect {
  /** The youngest generation. */
  YOUNG,
  /** A fresh concurrent cycle, from its start to its end. */
  CONCURRENT,
  /** The whole heap, leaving no floating garbage. */
  FULL
}
