/**
 * Reads a JVM's command line, and turns each of HotSpot's flags into the settings that it means for
 * the chosen collector, or into a remark that it is ignored.
 */
package dev.tricolor.cli.internal.flags;
