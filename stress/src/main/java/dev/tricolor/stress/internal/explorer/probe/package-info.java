/** What instrumented code calls as it runs, and the numbers of its lines and fields. */
package dev.tricolor.stress.internal.explorer.probe;
