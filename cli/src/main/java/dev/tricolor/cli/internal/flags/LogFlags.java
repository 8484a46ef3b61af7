package dev.tricolor.cli.internal.flags;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Suggestions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Where HotSpot's logging flags send the GC log. The chief one is {@code
 * -Xlog:SELECTIONS:OUTPUT:DECORATORS:OPTIONS}, any part of which may be empty.
 */
final class LogFlags {
  private static final Pattern PRINT = Pattern.compile("-XX:[+-]PrintGC(Details)?");
  private static final Pattern OPTION =
      Pattern.compile(
          "filecount=\\d{1,3}|filecount=1000|filesize=\\d+[kKmMgG]?|foldmultilines=(true|false)");
  private static final Pattern UNQUOTED_COLON =
      Pattern.compile(":(?=(?:[^\"]*\"[^\"]*\")*+[^\"]*$)");
  private static final List<String> LEVELS =
      List.of("trace", "debug", "info", "warning", "error", "off");

  /** Our log has lines with these tags. */
  private static final Set<String> OURS = Set.of("gc", "safepoint", "all");

  private static final int USUAL_OLD_LOGS = 5;

  private final Map<Path, LogRequest> requests = new LinkedHashMap<>();
  private final Set<String> printing = new LinkedHashSet<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final LocalDateTime start = LocalDateTime.now(ZoneId.systemDefault());
  private Optional<LogRequest> oldStyleFile = Optional.empty();

  /** Whether the word is one of the logging flags. */
  boolean read(String word) {
    if (PRINT.matcher(word).matches()) {
      printing.remove(word.replace(":-", ":+"));
      if (word.startsWith("-XX:+")) {
        printing.add(word);
      }
    } else if (word.equals("-verbose:gc") || word.equals("-verbosegc")) {
      add(new LogRequest(word, LogRequest.STANDARD_OUTPUT, 0));
    } else if (word.startsWith("-Xloggc:")) {
      Path path = file(word, word.substring("-Xloggc:".length()));
      oldStyleFile = Optional.of(new LogRequest(word, path, USUAL_OLD_LOGS));
    } else if (word.equals("-Xlog:disable")) {
      List.copyOf(requests.keySet()).forEach(path -> cancel(path, word));
    } else if (word.matches("-Xlog:(help|async(:.*)?)")) {
      remarks.add(Remark.ignoring(word, HotSpotFlags.NO_EFFECT));
    } else if (word.equals("-Xlog") || word.startsWith("-Xlog:")) {
      readUnified(word);
    } else {
      return false;
    }
    return true;
  }

  /** -Xloggc takes what PrintGC would have sent to standard output. */
  List<LogRequest> requests() {
    List<LogRequest> all = new ArrayList<>(requests.values());
    Optional<LogRequest> printed =
        printing.stream()
            .findAny()
            .map(word -> new LogRequest(word, LogRequest.STANDARD_OUTPUT, 0));
    oldStyleFile.or(() -> printed).ifPresent(all::add);
    return all;
  }

  List<Remark> remarks() {
    return remarks;
  }

  private void readUnified(String word) {
    List<String> parts = parts(word);
    Path path = output(word, parts.get(2));
    items(parts.get(3))
        .forEach(name -> require(word, "decorator", name, HotSpotNames.section("decorator")));
    int oldLogs = USUAL_OLD_LOGS;
    for (String option : items(parts.get(4))) {
      if (!OPTION.matcher(option).matches()) {
        throw new BadInputException(
            word + ": '" + option + "' is no option such as filecount=5 or filesize=20m");
      } else if (option.startsWith("filecount=")) {
        oldLogs = Integer.parseInt(option.substring("filecount=".length()));
      }
    }
    Map<String, Boolean> selected = selections(word, parts.get(1).isEmpty() ? "all" : parts.get(1));
    if (selected.containsValue(true)) {
      add(new LogRequest(word, path, oldLogs));
      if (!parts.get(3).isEmpty() || parts.get(4).contains("filesize")) {
        remarks.add(
            new Remark(
                word, false, "the log is one file, with uptime, level and tags on each line"));
      }
    } else if (requests.containsKey(path)
        && (selected.containsKey("gc") || selected.containsKey("all"))) {
      cancel(path, word);
    } else {
      remarks.add(Remark.ignoring(word, "it selects no part of the GC log"));
    }
  }

  /** For each selection that bears on our log, whether its level lets ordinary lines through. */
  private static Map<String, Boolean> selections(String word, String text) {
    Map<String, Boolean> selected = new LinkedHashMap<>();
    for (String selection : items(text)) {
      String[] sides = selection.split("=", 2);
      String level = sides.length == 1 ? "info" : sides[1];
      require(word, "level", level, LEVELS);
      String tagSet = sides[0].equals("*") ? "all" : sides[0].replaceFirst("\\*$", "");
      List<String> tags = List.of(tagSet.split("\\+", -1));
      if (!tagSet.equals("all")) {
        tags.forEach(tag -> require(word, "tag", tag, HotSpotNames.section("tag")));
      } else {
        selected.clear();
      }
      if (tags.stream().anyMatch(OURS::contains)) {
        selected.put(tagSet, LEVELS.indexOf(level) <= LEVELS.indexOf("info"));
      }
    }
    return selected;
  }

  private Path output(String word, String output) {
    return switch (output) {
      case "", "stdout", "#0" -> LogRequest.STANDARD_OUTPUT;
      case "stderr", "#1" -> LogRequest.STANDARD_ERROR;
      default -> file(word, output.replaceFirst("^file=", "").replaceFirst("^\"(.*)\"$", "$1"));
    };
  }

  private Path file(String word, String name) {
    if (name.isEmpty()) {
      throw new BadInputException(word + " needs the name of a file");
    }
    try {
      return Path.of(
          name.replace("%p", Long.toString(ProcessHandle.current().pid()))
              .replace("%t", DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss").format(start)));
    } catch (InvalidPathException e) {
      throw new BadInputException(word + ": '" + name + "' is no name of a file", e);
    }
  }

  private void add(LogRequest request) {
    requests.put(request.path(), request);
  }

  private void cancel(Path path, String word) {
    Optional.ofNullable(requests.remove(path))
        .ifPresent(request -> remarks.add(Remark.ignoring(request.word(), word + " turns it off")));
  }

  /** "-Xlog" and its four parts. A colon within quotes parts nothing. */
  private static List<String> parts(String word) {
    if (word.chars().filter(each -> each == '"').count() % 2 != 0) {
      throw new BadInputException(word + " has a quote that is not closed");
    }
    List<String> parts = new ArrayList<>(List.of(UNQUOTED_COLON.split(word, -1)));
    while (parts.size() < 5) {
      parts.add("");
    }
    return parts;
  }

  private static List<String> items(String list) {
    return list.isEmpty() ? List.of() : List.of(list.toLowerCase(Locale.ROOT).split(",", -1));
  }

  private static void require(String word, String kind, String name, Collection<String> known) {
    if (!known.contains(name)) {
      String hint = Suggestions.didYouMean(name, new TreeSet<>(known));
      throw new BadInputException(word + ": HotSpot has no " + kind + " '" + name + "'" + hint);
    }
  }
}
