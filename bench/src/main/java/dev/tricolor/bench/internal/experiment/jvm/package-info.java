/** Finds JDKs, runs one cell in a fresh JVM under Tricolor or HotSpot, and reads its measures. */
package dev.tricolor.bench.internal.experiment.jvm;
