/**
 * Measures that workloads and their twins share. The twins also run on JDK 11, so these classes
 * keep to that language and library, and to HdrHistogram.
 */
package dev.tricolor.bench.internal.run.meter;
