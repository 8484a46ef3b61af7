/** Regions with ranks, of which each pause copies the lowest. */
package dev.tricolor.collectors.internal.ranked;
