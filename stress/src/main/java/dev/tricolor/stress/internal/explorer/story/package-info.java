/** A failing execution in a few steps, with a snapshot of the heap after each. */
package dev.tricolor.stress.internal.explorer.story;
