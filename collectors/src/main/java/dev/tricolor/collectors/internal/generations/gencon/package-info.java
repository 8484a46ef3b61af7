/** The collector gencon, whose old generation is marked with the help of a marking barrier. */
package dev.tricolor.collectors.internal.generations.gencon;
