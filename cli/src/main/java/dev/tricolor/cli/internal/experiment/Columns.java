package dev.tricolor.cli.internal.experiment;

import dev.tricolor.bench.internal.report.render.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table in Markdown whose columns line up as plain text too. */
final class Columns {
  /** One long entry runs over, so that it does not widen every row. */
  private static final int MAX_PADDING = 200;

  private final List<List<String>> rows = new ArrayList<>();

  Columns(List<String> heading) {
    add(heading);
  }

  /** A row may be shorter than the heading. */
  void add(List<String> row) {
    rows.add(row.stream().map(Markdown::text).toList());
  }

  /** Without the columns that no row fills. */
  @Override
  public String toString() {
    List<Integer> filled =
        IntStream.range(0, rows.get(0).size())
            .boxed()
            .filter(column -> rows.stream().skip(1).anyMatch(row -> !at(row, column).isEmpty()))
            .toList();
    List<StringBuilder> lines =
        Stream.generate(() -> new StringBuilder("|"))
            .limit(rows.size() + 1L)
            .collect(Collectors.toCollection(ArrayList::new));
    for (int column : filled) {
      int longest = rows.stream().mapToInt(row -> at(row, column).length()).max().orElse(0);
      int width = Math.min(MAX_PADDING, longest);
      for (int i = 0; i < rows.size(); i++) {
        String text = at(rows.get(i), column);
        lines
            .get(i == 0 ? 0 : i + 1)
            .append(' ')
            .append(text)
            .append(" ".repeat(Math.max(0, width - text.length())))
            .append(" |");
      }
      lines.get(1).append("-".repeat(width + 2)).append('|');
    }
    return String.join("\n", lines) + "\n";
  }

  private static String at(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
