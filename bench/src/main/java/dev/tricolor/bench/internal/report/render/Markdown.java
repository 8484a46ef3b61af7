package dev.tricolor.bench.internal.report.render;

import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.bench.internal.report.page.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of tables, with the figures as links to their files. */
public final class Markdown {
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_<>|&~#$!]|](?=[(\\[:])|(?<=www)\\.|:(?=//)|@");

  /** Longer tables are folded. */
  private static final int OPEN_ROWS = 30;

  private final StringBuilder page = new StringBuilder("# Results\n");

  private Markdown() {}

  /** {@code links} gives the address of each figure that is to be shown. */
  public static String of(List<Section> sections, Function<Figure, Optional<String>> links) {
    Markdown markdown = new Markdown();
    sections.forEach(section -> markdown.section(section, links));
    return markdown.page.toString();
  }

  private void section(Section section, Function<Figure, Optional<String>> links) {
    block("## " + text(section.title()));
    block(
        section.facts().entrySet().stream()
            .map(fact -> "- " + text(fact.getKey()) + ": " + text(fact.getValue()))
            .collect(Collectors.joining("\n")));
    section.cautions().forEach(caution -> block("**Caution.** " + text(caution)));
    for (Figure figure : section.figures()) {
      links
          .apply(figure)
          .ifPresent(
              link -> {
                block("### " + text(figure.title()));
                block("![Figure](" + link + ")");
                block(text(figure.caption()));
              });
    }
    section.tables().forEach(this::table);
  }

  private void table(Table table) {
    block("### " + text(table.title()));
    if (!table.caption().isEmpty()) {
      block(text(table.caption()));
    }
    String rule =
        "|"
            + "---|".repeat(table.nameColumns())
            + "--:|".repeat(table.header().size() - table.nameColumns());
    String rows =
        Stream.concat(
                Stream.of(row(table.header()), rule), table.rows().stream().map(Markdown::row))
            .collect(Collectors.joining("\n"));
    block(
        table.rows().size() <= OPEN_ROWS
            ? rows
            : "<details><summary>"
                + table.rows().size()
                + " rows</summary>\n\n"
                + rows
                + "\n\n</details>");
  }

  private void block(String lines) {
    page.append('\n').append(lines).append('\n');
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |"));
  }

  /** Plain text as one line of Markdown that shows it as it is, in a heading, sentence or table. */
  public static String text(String plain) {
    return MARKUP.matcher(plain.replaceAll("\\p{Cc}", " ")).replaceAll("\\\\$0");
  }
}
