package dev.tricolor.gc.trace;

/** See {@link Scope#ALL}. */
record WholeHeap() implements Scope {}
