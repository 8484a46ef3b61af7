package dev.tricolor.workload.internal.trace;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.InputFile;

/** The replay of a GarCoSim trace. */
public record TraceWorkload(InputFile file) implements Workload {
  /**
   * Whether the file is text.
   *
   * @throws BadInputException if it is, but does not start as a trace does
   */
  public static boolean recognises(InputFile file) {
    try (TextLines lines = new TextLines(file)) {
      if (lines.looksBinary()) {
        return false;
      }
      if (!new TraceReader(lines).next()) {
        throw file.refuse("holds no operations, only comments and blank lines");
      }
      return true;
    }
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String summary() {
    return "Replays a GarCoSim trace";
  }

  @Override
  public Program configure(Settings parameters) {
    return new TraceProgram(file);
  }
}
