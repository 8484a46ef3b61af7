package dev.tricolor.cli.internal.run;

import dev.tricolor.cli.internal.flags.JvmOptions;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Moves the workload to the front of the arguments. Picocli does not know the JVM's options, and
 * would take an {@code @FILE}, or the word after {@code --add-opens}, for the workload.
 */
final class WorkloadFirst implements IParameterPreprocessor {
  @Override
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    for (int i = words.size() - 1; i >= 0 && !words.get(i).equals("--"); i--) {
      String word = words.get(i);
      OptionSpec own = command.optionsMap().get(word);
      if (own == null ? JvmOptions.takesNextWord(word) : own.arity().min() > 0) {
        i--;
      } else if (!word.startsWith("-") && !word.startsWith("@")) {
        words.push(words.remove(i));
        break;
      }
    }
    return false;
  }
}
