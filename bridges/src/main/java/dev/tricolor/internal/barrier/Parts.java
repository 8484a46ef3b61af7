package dev.tricolor.internal.barrier;

/**
 * @deprecated Use {@link dev.tricolor.gc.Parts}.
 */
@Deprecated
public record Parts() {}
