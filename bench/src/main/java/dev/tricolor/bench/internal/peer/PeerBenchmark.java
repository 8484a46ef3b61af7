package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.output.Json;
import dev.tricolor.bench.internal.output.OutputFile;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs workloads beside their twins on HotSpot, and writes STEM.json and STEM.md. */
public final class PeerBenchmark {
  private static final String COMMAND =
      "java -cp cli/target/tricolor.jar " + PeerBenchmark.class.getName();
  private static final String USAGE =
      "usage: " + COMMAND + " short|full|g1|relocating|pauses STEM [WORKLOAD] [COLLECTOR] [ROUNDS]";

  private PeerBenchmark() {}

  /** Exits with 1 if any cell failed, and with 2 for bad usage. */
  public static void main(String[] arguments) {
    try {
      System.exit(run(List.of(arguments)) ? 0 : 1);
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private static boolean run(List<String> arguments) {
    String jar = System.getProperty("java.class.path");
    if (arguments.size() < 2 || !jar.endsWith(".jar") || jar.contains(File.pathSeparator)) {
      throw new BadInputException(USAGE);
    }
    Suite suite = Suite.named(arguments.get(0));
    for (String word : arguments.subList(2, arguments.size())) {
      suite = suite.narrowed(word);
    }
    OutputFile json = OutputFile.at(Path.of(arguments.get(1) + ".json"));
    OutputFile page = OutputFile.at(Path.of(arguments.get(1) + ".md"));
    List<Comparison> comparisons = Rounds.run(suite, jar, new FreshJvm()::run, System.err::println);
    String command = COMMAND + " " + String.join(" ", arguments);
    PeerResult result =
        new PeerResult(
            PeerResult.FORMAT, command, HostMachine.current(), suite.rounds(), comparisons);
    String markdown = PeerTable.markdown(result);
    json.write(Json.bytes(result));
    page.write(markdown.getBytes(StandardCharsets.UTF_8));
    System.out.print(markdown);
    return comparisons.stream().allMatch(comparison -> comparison.failure() == null);
  }
}
