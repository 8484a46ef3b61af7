package dev.tricolor.guest.internal.launch;
import dev.tricolor.guest.internal.vm.GuestOptions;
import java.util.List;

/**
 * A program as {@code java} takes it.
 *
 * @param target a class, a jar, or a module with or without a class
 */
public record MainProgram(Start start, String target, List<String> arguments, GuestOptions options) {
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
