package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.plan.Limits;
import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;

/** A cell, with what it takes to run it. */
public record CellJob(Cell cell, Sources sources, Limits limits) {}
