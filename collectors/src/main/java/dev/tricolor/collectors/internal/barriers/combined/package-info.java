/** Barriers that both remember and mark, for a collector such as gencon. */
package dev.tricolor.collectors.internal.barriers.combined;
