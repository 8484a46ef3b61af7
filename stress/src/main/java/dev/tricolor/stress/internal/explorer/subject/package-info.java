/** Loads the setup that is checked, with probes in its barriers, and chooses its heaps. */
package dev.tricolor.stress.internal.explorer.subject;
