/** Counts the cache lines that barriers make simulated cores take from each other. */
package dev.tricolor.stress.internal.sharing;
