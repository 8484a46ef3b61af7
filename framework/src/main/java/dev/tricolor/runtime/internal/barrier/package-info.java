/** Creates a heap's barriers from their parts and settings, and calls them at each access. */
package dev.tricolor.runtime.internal.barrier;
