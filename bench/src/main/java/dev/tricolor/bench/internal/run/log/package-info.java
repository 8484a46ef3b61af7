/** Writes a run's GC log in HotSpot's unified format, so that GCViewer and GCToolKit read it. */
package dev.tricolor.bench.internal.run.log;
