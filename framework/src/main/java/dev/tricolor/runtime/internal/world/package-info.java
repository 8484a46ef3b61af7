/** One heap's runtime: its setup, its threads' safepoints, its pauses and its roots. */
package dev.tricolor.runtime.internal.world;
