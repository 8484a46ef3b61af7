/**
 * The heap of cms and gencon: a copying young generation over free lists that are swept beside the
 * mutators. Each of those collectors adds its own way of marking the old generation.
 */
package dev.tricolor.collectors.internal.generations.freelist;
