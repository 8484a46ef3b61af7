package dev.tricolor.internal.runtime;

import dev.tricolor.gc.GcThread;

/**
 * @deprecated Use {@link dev.tricolor.gc.GcThread}.
 */
@Deprecated
public record MutatorThread(GcThread participant) {}
