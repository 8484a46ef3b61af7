/** Measures how many mechanical mutants of the framework and the collectors a search finds. */
package dev.tricolor.stress.internal.explorer.detection;
