package dev.tricolor.cli.internal.guest;

import dev.tricolor.cli.internal.flags.JvmOptions;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.ArgumentFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Divides the words of {@code tricolor java} as {@code java} does: all that follows the program is
 * the program's. Only Tricolor's own options are left for picocli.
 */
public final class ProgramWords implements IParameterPreprocessor {
  private static final List<String> BEFORE_PROGRAM = List.of("-jar", "-m", "--module");

  /** A command that takes what picocli does not. */
  public interface Receiver {
    /** The program's words start with {@code -jar} or {@code -m}, or with its class or file. */
    void receive(List<String> jvmOptions, List<String> program);
  }

  @Override
  @SuppressWarnings("JdkObsolete") // It is picocli's.
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    Deque<String> own = new ArrayDeque<>();
    List<String> jvm = new ArrayList<>();
    while (!words.isEmpty()
        && words.peek().matches("(?s)[-@].*")
        && !BEFORE_PROGRAM.contains(words.peek())) {
      String word = words.pop();
      OptionSpec option = command.optionsMap().get(word.split("=", 2)[0]);
      boolean takesNext =
          option == null
              ? JvmOptions.takesNextWord(word)
              : option.arity().min() > 0 && !word.contains("=");
      if (word.startsWith("@") || word.startsWith("--module=")) {
        List<String> inner =
            new ArrayList<>(
                word.startsWith("@")
                    ? ArgumentFile.read(word.substring(1))
                    : List.of(word.split("=", 2)));
        if (inner.stream().anyMatch(each -> each.startsWith("@"))) {
          throw new BadInputException(word.substring(1) + " may name no further files of flags");
        }
        Collections.reverse(inner);
        inner.forEach(words::push);
        continue;
      }
      Consumer<String> keep = option == null ? jvm::add : own::push;
      keep.accept(word);
      if (takesNext && !words.isEmpty()) {
        keep.accept(words.pop());
      }
    }
    List<String> program = new ArrayList<>(words);
    Collections.reverse(program);
    words.clear();
    own.forEach(words::push);
    ((Receiver) command.userObject()).receive(jvm, program);
    return false;
  }
}
