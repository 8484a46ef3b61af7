/** What an experiment stores, and the means, ratios and mismatches that follow from it. */
package dev.tricolor.bench.internal.experiment.result;
