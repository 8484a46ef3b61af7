package dev.tricolor.internal.trace;

import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.thread.Gang;

/**
 * @deprecated Use {@link dev.tricolor.gc.trace.Marker}.
 */
@Deprecated
public record Marker(Machine machine, Gang gang, MarkBits marks) {}
