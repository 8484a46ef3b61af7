/** Java programs as workloads, so that a run measures them as it does any other. */
package dev.tricolor.guest.internal.workload;
