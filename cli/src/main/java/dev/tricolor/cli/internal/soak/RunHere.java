package dev.tricolor.cli.internal.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.run.RunCommand;
import dev.tricolor.stress.internal.soak.RunOutcome;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Executes a {@code run} command line in this JVM, so that what a soak prints is what it ran. */
record RunHere(Plugins plugins) implements Function<List<String>, RunOutcome> {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  public RunOutcome apply(List<String> words) {
    StringWriter out = new StringWriter();
    try {
      RunCommand command = new RunCommand();
      new CommandLine(command)
          .setExpandAtFiles(false)
          .setOut(new PrintWriter(out))
          .parseArgs(
              Stream.concat(words.stream().skip(1), Stream.of("--json", "-"))
                  .toArray(String[]::new));
      command.call();
      JsonNode result = JSON.readTree(out.toString());
      return new RunOutcome(
          RunOutcome.Kind.DONE,
          result.path("checksum").asText(),
          result.path("collections").asLong(),
          result.path("throughput").path("allocatedBytes").asLong());
    } catch (IOException | RuntimeException | Error thrown) {
      Failure failure = Failure.of(thrown, plugins);
      return RunOutcome.failed(
          switch (failure.status()) {
            case Failure.BAD_INPUT -> RunOutcome.Kind.REFUSED;
            case Failure.EXHAUSTED -> RunOutcome.Kind.EXHAUSTED;
            default -> RunOutcome.Kind.FAULT;
          },
          failure.message());
    }
  }
}
