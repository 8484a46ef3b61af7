package dev.tricolor.mutator;

/**
 * Receives reference objects as the collector clears them, and keeps them until they are polled.
 */
public interface ReferenceQueue {}
