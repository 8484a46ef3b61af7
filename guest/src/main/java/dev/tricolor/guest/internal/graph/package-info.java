/**
 * A method as blocks of instructions on typed registers. The interpreter runs this form, and the
 * translator starts from it, so both take their stack maps from one analysis.
 */
package dev.tricolor.guest.internal.graph;
