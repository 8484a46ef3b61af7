package dev.tricolor.bench.internal.report.render;

import static dev.tricolor.support.internal.text.Prose.markdown;

import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.support.internal.text.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A page of tables, with the figures as links to their files. */
public final class Markdown {
  /** A page folds longer tables. */
  private static final int OPEN_ROWS = 30;

  private final StringBuilder page = new StringBuilder();
  private final int openRows;

  private Markdown(int openRows) {
    this.openRows = openRows;
  }

  /** {@code links} gives the address of each figure that is to be shown. */
  public static String page(List<Section> sections, Function<Figure, Optional<String>> links) {
    Markdown text = new Markdown(OPEN_ROWS);
    sections.forEach(section -> text.section(section, links));
    return "# Results\n" + text.page;
  }

  /** Without figures, and with no table folded. */
  public static String forTerminal(Section section) {
    Markdown text = new Markdown(Integer.MAX_VALUE);
    text.section(section, figure -> Optional.empty());
    return text.page.toString().stripLeading();
  }

  private void section(Section section, Function<Figure, Optional<String>> links) {
    block("## " + markdown(section.title()));
    block(
        section.facts().entrySet().stream()
            .map(fact -> "- " + markdown(fact.getKey()) + ": " + markdown(fact.getValue()))
            .collect(Collectors.joining("\n")));
    section.cautions().forEach(caution -> block("**Caution.** " + markdown(caution)));
    for (Figure figure : section.figures()) {
      Optional<String> link = links.apply(figure);
      if (link.isPresent()) {
        block("### " + markdown(figure.title()));
        block("![Figure](" + link.get() + ")");
        block(markdown(figure.caption()));
      }
    }
    section.tables().forEach(this::table);
  }

  private void table(Table<?> table) {
    block("### " + markdown(table.title()));
    if (!table.caption().isEmpty()) {
      block(markdown(table.caption()));
    }
    String rows = table.markdown().stripTrailing();
    String folded = "<details><summary>%s rows</summary>\n\n%s\n\n</details>";
    block(table.size() <= openRows ? rows : folded.formatted(table.size(), rows));
  }

  private void block(String lines) {
    page.append('\n').append(lines).append('\n');
  }
}
