/** One run of a scenario on a fresh heap, and the oracles that judge it. */
package dev.tricolor.stress.internal.explorer.execution;
