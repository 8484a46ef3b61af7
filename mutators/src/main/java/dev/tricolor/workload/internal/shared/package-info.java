/** What the built-in workloads share: their base class, seeded random numbers and input files. */
package dev.tricolor.workload.internal.shared;
