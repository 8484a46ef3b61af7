/** Makes scenarios: random ones to sample, and the smallest ones to enumerate. */
package dev.tricolor.stress.internal.explorer.generate;
