/** Watches a failing execution from inside the instrumented copy, and picks its steps. */
package dev.tricolor.stress.internal.explorer.narration;
