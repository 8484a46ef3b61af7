/**
 * Watching what a barrier does with its parts: to confine it under verify, or to count its paths.
 */
package dev.tricolor.runtime.internal.barrier.watch;
