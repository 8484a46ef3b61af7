/** Runs a search or a replay from start to end, and gives the verdict. */
package dev.tricolor.stress.internal.explorer.check;
