package dev.tricolor.cli.internal.failure;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.support.internal.plugin.Culprit;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Suggestions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Why a command ended early: its exit status, and what the user is told. */
public record Failure(int status, String message) {
  public static final int FAULT = 1;
  public static final int BAD_INPUT = 2;
  public static final int EXHAUSTED = 3;

  private static final int MAX_CAUSES = 20;

  /** For a plug-in's own thread. The message of a heap's fault says more than its stack. */
  public static void uncaught(Thread thread, Throwable thrown, PrintWriter err) {
    err.print("tricolor: thread \"" + thread.getName() + "\" ended with ");
    if (thrown instanceof HeapFault) {
      err.println("a fault: " + thrown.getMessage());
    } else {
      thrown.printStackTrace(err);
    }
  }

  public static Failure of(Throwable thrown, Plugins plugins) {
    List<Throwable> chain =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    Throwable root = chain.get(chain.size() - 1);
    if (thrown instanceof BadInputException) {
      return new Failure(BAD_INPUT, String.valueOf(thrown.getMessage()));
    } else if (thrown instanceof HeapExhaustedException) {
      return new Failure(EXHAUSTED, "out of memory: " + thrown.getMessage());
    } else if (root instanceof OutOfMemoryError) {
      return new Failure(
          BAD_INPUT,
          "the host JVM, not the managed heap, ran out of memory ("
              + root.getMessage()
              + "); ask for a"
              + " smaller run, or give it more with TRICOLOR_JAVA_OPTS=-Xmx8g or java -Xmx8g -jar");
    } else if (thrown instanceof ServiceConfigurationError
        || thrown instanceof UnsupportedClassVersionError) {
      return new Failure(
          BAD_INPUT,
          "cannot load a plug-in: " + thrown.getMessage() + (chain.size() > 1 ? ": " + root : ""));
    }
    Optional<Culprit> culprit = Culprit.of(thrown, plugins);
    if (thrown instanceof HeapFault && (root instanceof HeapFault || culprit.isEmpty())) {
      String where = culprit.filter(Culprit::isBarrier).map(barrier -> " in " + barrier).orElse("");
      return new Failure(FAULT, "fault" + where + ": " + thrown.getMessage());
    } else if (culprit.isPresent()) {
      return new Failure(FAULT, culprit.get() + " threw " + root);
    } else if (thrown instanceof InvalidPathException path) {
      return new Failure(BAD_INPUT, "not a usable path: " + path.getMessage());
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return new Failure(
        FAULT,
        "unexpected failure; if a barrier may have broken the heap, --verify says how\n"
            + trace.toString().strip());
  }

  /** Words a mistake on the command line in a line or two, in place of the whole usage text. */
  public static Failure ofUsage(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String problem =
        error instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()
            ? unknown(unmatched.getUnmatched().get(0), command)
            : String.valueOf(error.getMessage());
    return new Failure(BAD_INPUT, problem + " (see '" + command.qualifiedName() + " --help')");
  }

  private static String unknown(String word, CommandSpec command) {
    if (word.startsWith("-")) {
      String option = word.split("=", 2)[0];
      String hint = Suggestions.didYouMean(option, command.optionsMap().keySet());
      return "unknown option '" + option + "'" + hint;
    }
    Set<String> commands = command.subcommands().keySet();
    return commands.isEmpty()
        ? "unexpected argument '" + word + "'"
        : "unknown command '" + word + "'; " + Suggestions.hint(word, commands);
  }
}
