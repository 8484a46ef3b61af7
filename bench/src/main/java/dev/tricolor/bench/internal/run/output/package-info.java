/**
 * Gets results out of a process: as JSON, into files that are never half written, and from a thread
 * that no pause waits for.
 */
package dev.tricolor.bench.internal.run.output;
