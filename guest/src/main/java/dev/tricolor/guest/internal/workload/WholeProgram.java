package dev.tricolor.guest.internal.workload;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.guest.internal.launch.Guest;
import dev.tricolor.guest.internal.launch.MainProgram;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.Workload;

/**
 * A program from the start of its JDK to its exit, as one iteration. Its checksum is its status.
 */
public record WholeProgram(MainProgram program) implements Workload, Program {
  private static final Setting<String> PROGRAM =
      Setting.text("program", "the class, jar or module");

  @Override
  public String name() {
    return "java";
  }

  @Override
  public String summary() {
    return program.target();
  }

  /** Its arguments and properties stay out of results, since they may hold passwords. */
  @Override
  public Program configure(Settings parameters) {
    parameters.get(PROGRAM, program.target());
    return this;
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    return Integer.toString(Guest.run(stage.heap(), main, program));
  }
}
