/** Reads an HPROF heap dump, rebuilds its graph on a heap, and serves requests against it. */
package dev.tricolor.workload.internal.dump;
