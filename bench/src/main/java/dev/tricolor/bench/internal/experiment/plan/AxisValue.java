package dev.tricolor.bench.internal.experiment.plan;

import java.util.function.Consumer;

/** One point of an axis: where the plan says it, and what it does to a cell. */
record AxisValue(Value origin, Consumer<CellDraft> effect) {}
