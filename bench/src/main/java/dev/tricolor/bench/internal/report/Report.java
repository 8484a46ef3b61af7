package dev.tricolor.bench.internal.report;

import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Observation;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.bench.internal.report.render.Csv;
import dev.tricolor.bench.internal.report.render.Html;
import dev.tricolor.bench.internal.report.render.Markdown;
import dev.tricolor.bench.internal.report.render.Svg;
import dev.tricolor.bench.internal.report.single.RunFile;
import dev.tricolor.bench.internal.report.single.RunObservation;
import dev.tricolor.bench.internal.report.single.RunSection;
import dev.tricolor.bench.internal.report.sweep.SweepObservations;
import dev.tricolor.bench.internal.report.sweep.SweepSection;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.json.StoredJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs and experiments, in the order in which they were given, in every form of output. */
public final class Report {
  private static final int MAX_NAME = 120;

  private final List<Section> sections = new ArrayList<>();
  private final List<Observation> observations = new ArrayList<>();

  private Report() {}

  public static Report of(RunResult run) {
    Report report = new Report();
    report.sections.add(RunSection.of(StoredJson.asReadBack(run, RunResult.class)));
    return report;
  }

  /**
   * Reads experiments' directories and runs' results.
   *
   * @param measures what to show of experiments; empty for what their plans name
   */
  public static Report read(List<Path> inputs, List<String> measures) {
    Report report = new Report();
    Set<String> known = new LinkedHashSet<>();
    Set<String> plans = new HashSet<>();
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        for (SweepSummary sweep : sweeps(input, plans)) {
          SweepSection section = new SweepSection(sweep);
          section.measures().forEach(known::add);
          report.sections.add(section.whole(measures));
          SweepObservations.of(sweep).forEach(report.observations::add);
        }
      } else {
        RunResult run = new RunFile(input).read();
        report.sections.add(RunSection.of(run));
        report.observations.add(RunObservation.of(input.toString(), run));
      }
    }
    for (String measure : measures) {
      if (!known.contains(measure) && !known.containsAll(List.of(measure.split("/", 2)))) {
        String others = known.isEmpty() ? "" : "; there are " + String.join(", ", known);
        throw new BadInputException(
            "no experiment here has the measure '" + measure + "'" + others);
      }
    }
    return report;
  }

  /** A plan whose name an earlier directory had too is named with its own directory. */
  private static List<SweepSummary> sweeps(Path directory, Set<String> names) {
    ResultDirectory results = new ResultDirectory(directory);
    List<Manifest> manifests = new ArrayList<>();
    for (Manifest each : results.manifests()) {
      String name = names.add(each.plan()) ? each.plan() : each.plan() + " in " + directory;
      manifests.add(new Manifest(name, each.sweeps()));
    }
    return SweepSummary.read(results, manifests);
  }

  public String html() {
    return Html.of(sections);
  }

  public String csv() {
    return Csv.of(observations);
  }

  /** The figures by file name. Names have only ASCII letters, digits and hyphens, and ".svg". */
  public Map<String, String> svgs() {
    Map<String, String> files = new LinkedHashMap<>();
    fileNames().forEach((figure, name) -> files.put(name, Svg.of(figure)));
    return files;
  }

  /** {@code figures} is the address of the directory of {@link #svgs}, ending in "/" or empty. */
  public String markdown(Optional<String> figures) {
    Map<Figure, String> names = fileNames();
    return Markdown.page(
        sections,
        figure -> figures.flatMap(at -> Optional.ofNullable(names.get(figure)).map(at::concat)));
  }

  private Map<Figure, String> fileNames() {
    Map<Figure, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    Map<String, Integer> repeats = new HashMap<>();
    for (Section section : sections) {
      for (Figure figure : section.figures()) {
        if (figure.extra() || names.containsKey(figure)) {
          continue;
        }
        String words =
            (section.title() + " " + figure.title())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String stem =
            words.substring(0, Math.min(MAX_NAME, words.length())).replaceAll("^-|-$", "");
        String name = stem + ".svg";
        while (!taken.add(name)) {
          name = stem + "-" + (1 + repeats.merge(stem, 1, Integer::sum)) + ".svg";
        }
        names.put(figure, name);
      }
    }
    return names;
  }
}
