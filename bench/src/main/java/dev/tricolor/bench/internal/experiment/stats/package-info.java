/** Means and ratios with their 95% confidence intervals, for experiments and for {@code cost}. */
package dev.tricolor.bench.internal.experiment.stats;
