/** Runs a search or a replay, and gives its verdict as text, as a page or as a replay file. */
package dev.tricolor.stress.internal.explorer.check;
