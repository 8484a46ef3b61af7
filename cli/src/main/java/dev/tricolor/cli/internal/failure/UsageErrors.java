package dev.tricolor.cli.internal.failure;

import dev.tricolor.support.internal.text.Suggestions;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake on the command line in a line or two, in place of the whole usage text. */
public final class UsageErrors {
  private UsageErrors() {}

  public static String explain(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String problem =
        error instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()
            ? unknown(unmatched.getUnmatched().get(0), command)
            : String.valueOf(error.getMessage());
    return problem + " (see '" + command.qualifiedName() + " --help')";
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
