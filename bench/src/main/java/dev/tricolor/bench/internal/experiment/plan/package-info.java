/** Reads a plan's TOML file into sweeps of cells, and names the line of each mistake. */
package dev.tricolor.bench.internal.experiment.plan;
