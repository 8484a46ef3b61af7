/** Checks a GarCoSim trace in plain Java, and replays it on a heap. */
package dev.tricolor.workload.internal.trace;
