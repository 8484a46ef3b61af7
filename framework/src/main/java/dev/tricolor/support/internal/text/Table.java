package dev.tricolor.support.internal.text;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A row for each item, and columns that each say one thing of it. It prints as aligned text or as
 * Markdown, and a report's page draws it in HTML from its JSON.
 *
 * <p>A command that learns its rows one by one gives the table no items and its columns a least
 * width. It prints that table as the heading, and then each row as it comes.
 */
public final class Table<T> {
  /** A longer cell runs over, so that it does not widen every row. */
  private static final int MAX_WIDTH = 100;

  private final String title;
  private final String caption;
  private final List<T> items;
  @JsonProperty private final List<Column<T>> columns = new ArrayList<>();

  private record Column<T>(
      String heading, boolean right, @JsonIgnore int leastWidth, @JsonIgnore Function<T, ?> cell) {}

  public Table(List<T> items) {
    this("", "", items);
  }

  /** The title and the caption are for the page on which the table stands. */
  public Table(String title, String caption, List<T> items) {
    this.title = title;
    this.caption = caption;
    this.items = items;
  }

  /** Adds a column of words. */
  public Table<T> left(String heading, Function<T, ?> cell) {
    return left(heading, 0, cell);
  }

  public Table<T> left(String heading, int leastWidth, Function<T, ?> cell) {
    columns.add(new Column<>(heading, false, leastWidth, cell));
    return this;
  }

  /** Adds a column of numbers. */
  public Table<T> right(String heading, Function<T, ?> cell) {
    return right(heading, 0, cell);
  }

  public Table<T> right(String heading, int leastWidth, Function<T, ?> cell) {
    columns.add(new Column<>(heading, true, leastWidth, cell));
    return this;
  }

  @JsonProperty
  public String title() {
    return title;
  }

  @JsonProperty
  public String caption() {
    return caption;
  }

  public int size() {
    return items.size();
  }

  /** The heading and the rows, with two spaces between columns. */
  public String text() {
    List<List<String>> rows = Stream.concat(Stream.of(headings()), rows().stream()).toList();
    int[] widths = widths(rows);
    return rows.stream().map(row -> textLine(row, widths)).collect(Collectors.joining());
  }

  /** The line of text for an item that comes after the heading was printed. */
  public String textRow(T item) {
    return textLine(cells(item), widths(List.of(headings())));
  }

  /** Its columns line up, so that it reads well on a terminal too. */
  public String markdown() {
    List<List<String>> rows =
        Stream.concat(Stream.of(headings()), rows().stream()).map(Table::escaped).toList();
    int[] widths = widths(rows);
    StringBuilder text = new StringBuilder(markdownLine(rows.get(0), widths));
    for (int i = 0; i < widths.length; i++) {
      text.append('|').append("-".repeat(widths[i] + 1)).append(columns.get(i).right ? ':' : '-');
    }
    text.append("|\n");
    rows.stream().skip(1).forEach(row -> text.append(markdownLine(row, widths)));
    return text.toString();
  }

  /** The line of Markdown for an item that comes after the heading was printed. */
  public String markdownRow(T item) {
    return markdownLine(escaped(cells(item)), widths(List.of(escaped(headings()))));
  }

  @JsonProperty
  private List<List<String>> rows() {
    return items.stream().map(this::cells).toList();
  }

  private List<String> cells(T item) {
    return columns.stream().map(column -> column.cell.apply(item).toString()).toList();
  }

  private List<String> headings() {
    return columns.stream().map(Column::heading).toList();
  }

  private int[] widths(List<List<String>> rows) {
    int[] widths = columns.stream().mapToInt(Column::leastWidth).toArray();
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(MAX_WIDTH, row.get(i).length())));
    }
    return widths;
  }

  private String textLine(List<String> row, int[] widths) {
    return line(row, widths, "  ").stripTrailing() + "\n";
  }

  private String markdownLine(List<String> row, int[] widths) {
    return "| " + line(row, widths, " | ") + " |\n";
  }

  private String line(List<String> row, int[] widths, String separator) {
    StringJoiner line = new StringJoiner(separator);
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
      line.add(columns.get(i).right ? padding + row.get(i) : row.get(i) + padding);
    }
    return line.toString();
  }

  private static List<String> escaped(List<String> row) {
    return row.stream().map(Prose::markdown).toList();
  }
}
