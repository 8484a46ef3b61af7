package dev.tricolor.collectors.internal.ranked.generational;

/** Pointers to younger generations go through one table of the ways into them. */
public record EntryTable(Indirections entries) implements IndirectBarrier {}
