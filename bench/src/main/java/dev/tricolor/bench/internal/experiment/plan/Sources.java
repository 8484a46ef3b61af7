package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.support.internal.plugin.Plugins;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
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

  /** Everything that the cell reads besides Tricolor itself. */
  public List<Path> files(Cell cell) {
    Stream<String> code =
        cell.setup().hotspot()
            ? Stream.empty()
            : Stream.of(
                    Stream.of(cell.work().workload()).filter(Sources::isWorkloadFile),
                    cell.setup().barriers().stream().filter(Plugins::isSource),
                    plugins.stream())
                .flatMap(Function.identity());
    // A JVM looks for a file of flags in its own directory, not in the plan's.
    Stream<Path> flagFiles =
        cell.setup().flags().stream()
            .filter(flag -> flag.startsWith("-XX:VMOptionsFile=") || flag.startsWith("-XX:Flags="))
            .map(flag -> Path.of(flag.substring(flag.indexOf('=') + 1)));
    return Stream.concat(code.map(this::resolve), flagFiles).toList();
  }
}
