package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.plan.Limits;
import dev.tricolor.bench.internal.plan.Sources;

/** A cell, with what it takes to run it. */
public record Job(Cell cell, Sources sources, Limits limits) {}
