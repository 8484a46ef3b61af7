package dev.tricolor.support.internal.process;

import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The one way to start a JVM that runs Tricolor's classes. It has no options but those given here,
 * whatever the environment holds, and it ends when this JVM does.
 *
 * @param launcher the path of {@code java}
 * @param crashDirectory where the JVM leaves its log if it crashes
 */
public record ChildJvm(
    String launcher,
    List<String> options,
    List<String> classPath,
    String mainClass,
    List<String> arguments,
    Path crashDirectory) {

  /** The options that a JVM needs to host a heap. The jar's manifest does not reach a child. */
  public static final List<String> HEAP_HOST =
      List.of(
          "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED");

  public Child.Exit run(long timeoutMillis) {
    return run(new byte[0], timeoutMillis, line -> {});
  }

  Child.Exit run(byte[] input, long timeoutMillis, Consumer<String> lines) {
    return Child.run(Child.process(command()), input, timeoutMillis, lines);
  }

  /** Runs it with this process's streams, and returns its status. */
  public int takeOver() {
    return Child.takeOver(Child.process(command()));
  }

  /** Whether a JVM that printed this has crashed. One that lacks memory uses another heading. */
  public static boolean reportsCrash(String output) {
    return output.contains("A fatal error has been detected") && !output.contains("(sent by kill)");
  }

  private List<String> command() {
    for (String entry : classPath) {
      if (entry.contains(File.pathSeparator)) {
        throw new BadInputException(
            "cannot give %s to another JVM: its path holds '%s'"
                .formatted(entry, File.pathSeparator));
      }
    }
    List<String> words = new ArrayList<>();
    words.add(launcher);
    words.add("-XX:-CreateCoredumpOnCrash");
    words.add("-XX:ErrorFile=" + crashDirectory.toString().replace("%", "%%") + "/hs_err_%p.log");
    words.addAll(List.of("-Xlog:disable", "-Xlog:all=warning:stderr"));
    words.addAll(options);
    words.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    words.addAll(
        List.of(Tether.class.getName(), Long.toString(ProcessHandle.current().pid()), mainClass));
    words.addAll(arguments);
    return words;
  }
}
