/** Finds a workload by its name, or makes one of an input file. */
package dev.tricolor.workload.internal;
