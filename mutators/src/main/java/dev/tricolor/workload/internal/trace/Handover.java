package dev.tricolor.workload.internal.trace;

/**
 * An object that a locked section uses although it may have lost its last reference there. The
 * replay holds it from the end of the first line to the end of the last.
 */
record Handover(long id, long firstLine, long lastLine) {}
