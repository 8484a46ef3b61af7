package dev.tricolor.cli.internal.options;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps a command from destroying its own files. */
public final class Outputs {
  private Outputs() {}

  /**
   * Refuses an output that would replace an input or another output.
   *
   * @param inputs names or paths, as the user gave them
   */
  public static void refuseClashes(Stream<String> inputs, Stream<OutputFile> outputs) {
    List<Path> taken =
        inputs
            .map(File::new)
            .filter(File::exists)
            .map(File::toPath)
            .collect(Collectors.toCollection(ArrayList::new));
    for (OutputFile output : outputs.toList()) {
      if (taken.stream().anyMatch(output::wouldReplace)) {
        throw new BadInputException(
            "cannot write " + output.path() + ": the run already uses that file");
      }
      taken.add(output.path());
    }
  }
}
