/** Loads an instrumented copy of the setup that is checked, and chooses its heaps. */
package dev.tricolor.stress.internal.explorer.subject;
