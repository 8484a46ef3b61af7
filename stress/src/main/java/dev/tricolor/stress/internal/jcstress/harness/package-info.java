/** Runs races under jcstress, each in a JVM of its own, and grades their outcomes. */
package dev.tricolor.stress.internal.jcstress.harness;
