package dev.tricolor.cli.internal.list;

import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lays a listing out for a terminal. */
final class ListingText {

  private static final int COLUMN = 34;

  private final StringBuilder text = new StringBuilder();

  private ListingText() {}

  static String of(Listing listing) {
    ListingText page = new ListingText();
    page.heading("Collectors (--collector), with their own settings and defaults (--set)");
    Set<Listing.Option> explained = new HashSet<>();
    for (Listing.Collector collector : listing.collectors()) {
      String barriers =
          collector.barriers().isEmpty()
              ? ""
              : " Barriers: " + String.join(", ", collector.barriers()) + ".";
      page.entry("  " + collector.name(), sentence(collector.summary()) + barriers);
      List<String> again = new ArrayList<>();
      List<Listing.Option> own = new ArrayList<>(collector.settings());
      own.removeAll(listing.settings());
      for (Listing.Option option : own) {
        if (explained.add(option)) {
          page.option("    ", option);
        } else {
          again.add(option.name());
        }
      }
      if (!again.isEmpty()) {
        page.entry("    and, as above,", String.join(", ", again));
      }
    }
    page.heading("Settings of every heap (--set)");
    listing.settings().forEach(option -> page.option("  ", option));
    page.heading("Barriers (--barrier), besides your own .java files, with their settings (--set)");
    listing.barriers().forEach(each -> page.item(each.name(), each.summary(), each.settings()));
    page.heading("Workloads, besides your own .java files, with their parameters (--param)");
    Stream.concat(listing.workloads().stream(), listing.inputs().stream())
        .forEach(each -> page.item(each.name(), each.summary(), each.parameters()));
    page.heading("HotSpot's flags; its others are accepted, and listed as ignored");
    listing.flags().forEach(flag -> page.entry("  " + flag.name(), flag.summary()));
    return page.text.toString();
  }

  private void heading(String heading) {
    text.append(text.isEmpty() ? "" : "\n").append(heading).append('\n');
  }

  private void item(String name, String summary, List<Listing.Option> options) {
    entry("  " + name, sentence(summary));
    options.forEach(option -> option("    ", option));
  }

  private void option(String indent, Listing.Option option) {
    entry(
        indent + option.name() + "=" + option.byDefault(),
        sentence(option.summary()) + " " + sentence(option.accepts()));
  }

  private void entry(String term, String explanation) {
    text.append(Prose.hanging(term, COLUMN, List.of(explanation.strip().split("\\s+", -1))));
  }

  private static String sentence(String words) {
    return words.isEmpty()
        ? ""
        : Character.toUpperCase(words.charAt(0))
            + words.substring(1)
            + (words.endsWith(".") ? "" : ".");
  }
}
