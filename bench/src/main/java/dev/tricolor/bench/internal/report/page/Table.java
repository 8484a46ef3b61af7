package dev.tricolor.bench.internal.report.page;

import java.util.List;

/** Text in rows. The first {@code nameColumns} name a row, and the others hold its values. */
public record Table(
    String title, String caption, int nameColumns, List<String> header, List<List<String>> rows) {}
