package dev.tricolor.collectors.internal.ranked.generational;

/** Pointers to younger generations go through a table that their own generation keeps. */
public record ExitTable(Indirections entries) implements IndirectBarrier {}
