package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Work;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.internal.suite.ClassPaths;
import dev.tricolor.workload.internal.suite.Suite;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where a cell's own code and inputs are.
 *
 * @param directory absolute; the names of files are relative to it
 * @param plugins jars and directories
 */
public record Sources(String directory, List<String> plugins) {
  /** A workload's name has neither a dot nor a slash. */
  public static boolean isWorkloadFile(String workload) {
    return workload.contains(".") || workload.contains("/");
  }

  public Path resolve(String file) {
    return Path.of(directory).resolve(file);
  }

  public List<Path> pluginPath() {
    return plugins.stream().map(this::resolve).toList();
  }

  /** A workload's parameters, with the class path of a user's program made absolute. */
  public Map<String, String> parametersOf(Work work) {
    Map<String, String> parameters = new TreeMap<>(work.parameters());
    if (work.workload().equals(Suite.USERS)) {
      parameters.put(Suite.CLASS_PATH.name(), ClassPaths.join(classPathOf(work)));
    }
    return parameters;
  }

  private List<Path> classPathOf(Work work) {
    if (!work.workload().equals(Suite.USERS)) {
      return List.of();
    }
    String given = work.parameters().getOrDefault(Suite.CLASS_PATH.name(), ".");
    List<Path> entries = Stream.of(given.split(File.pathSeparator, -1)).map(this::resolve).toList();
    return ClassPaths.expand(ClassPaths.join(entries));
  }

  /** Everything that the cell reads besides Tricolor itself. */
  public List<Path> files(Cell cell) {
    List<String> code = new ArrayList<>();
    classPathOf(cell.work()).forEach(entry -> code.add(entry.toString()));
    if (!cell.setup().hotspot()) {
      Stream.of(cell.work().workload()).filter(Sources::isWorkloadFile).forEach(code::add);
      cell.setup().barriers().stream().filter(Plugins::isSource).forEach(code::add);
      code.addAll(plugins);
    }
    // A JVM looks for a file of flags in its own directory, not in the plan's.
    Stream<Path> flagFiles =
        cell.setup().flags().stream()
            .filter(flag -> flag.startsWith("-XX:VMOptionsFile=") || flag.startsWith("-XX:Flags="))
            .map(flag -> Path.of(flag.substring(flag.indexOf('=') + 1)));
    return Stream.concat(code.stream().map(this::resolve), flagFiles).toList();
  }
}
