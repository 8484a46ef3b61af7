/**
 * Carries out plans: it finds each workload's checksum and minimum heap, and then measures every
 * cell in rounds.
 */
package dev.tricolor.bench.internal.experiment;
