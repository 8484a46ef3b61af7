/**
 * Runs one workload on one heap, and gathers its pauses, latencies, timeline and heap map into a
 * result.
 */
package dev.tricolor.bench.internal.run;
