/**
 * The twins: the synthetic workloads again in plain Java, to run under HotSpot's own collectors.
 * They keep to JDK 11's library, apart from records and {@code Stream.toList}.
 */
package dev.tricolor.workload.internal.twin;
