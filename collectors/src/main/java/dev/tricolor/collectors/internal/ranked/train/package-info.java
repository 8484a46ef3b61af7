/** The train algorithm. */
package dev.tricolor.collectors.internal.ranked.train;
