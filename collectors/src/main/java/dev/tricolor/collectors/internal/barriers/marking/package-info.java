/** Barriers that keep mutators from hiding an object from a concurrent marker. */
package dev.tricolor.collectors.internal.barriers.marking;
