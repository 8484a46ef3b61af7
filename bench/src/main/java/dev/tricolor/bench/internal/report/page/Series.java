package dev.tricolor.bench.internal.report.page;

import java.util.List;

/** Points in the order of x. */
public record Series(String name, List<DataPoint> points) {}
