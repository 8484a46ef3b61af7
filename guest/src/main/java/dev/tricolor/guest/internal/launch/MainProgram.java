package dev.tricolor.guest.internal.launch;

import dev.tricolor.guest.internal.vm.GuestOptions;
import java.util.List;

/**
 * A program as {@code java} takes it.
 *
 * @param target a class, a jar, or a module with or without a class
 * @param ownsProcess whether the process's signals are its own
 * @param printsToError whether its standard output goes to standard error, to make way for a result
 */
public record MainProgram(
    Start start,
    String target,
    List<String> arguments,
    GuestOptions options,
    boolean ownsProcess,
    boolean printsToError) {
  /** What the target is. */
  public enum Start {
    CLASS(1),
    JAR(2),
    MODULE(3);

    /** What the JDK's launcher calls it. */
    final int mode;

    Start(int mode) {
      this.mode = mode;
    }
  }
}
