/** A failing execution as a file, from which it can be run again. */
package dev.tricolor.stress.internal.explorer.replay;
