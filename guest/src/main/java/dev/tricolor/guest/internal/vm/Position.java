package dev.tricolor.guest.internal.vm;

import org.jspecify.annotations.Nullable;

/**
 * A place in a guest's method.
 *
 * @param bci negative in a native method
 * @param caller the call that this method was inlined at
 */
public record Position(GuestMethod method, int bci, @Nullable Position caller) {}
