/** {@code tricolor run}: turns options and HotSpot's flags into a heap, a workload and its logs. */
package dev.tricolor.cli.internal.run;
