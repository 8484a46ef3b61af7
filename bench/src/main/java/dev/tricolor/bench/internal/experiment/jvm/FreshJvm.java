package dev.tricolor.bench.internal.experiment.jvm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Mismatch;
import dev.tricolor.bench.internal.run.meter.OtherLoad;
import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.ChildJvm;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Runs each cell in a JVM of its own, and says how that ended. */
public record FreshJvm(Toolchain toolchain) implements Jvm {
  /** Hang-up, interrupt, kill and terminate: signals that come from outside. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 137, 143);

  private static final long GRACE_MS = 2000;
  private static final int MAX_MESSAGE = 400;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /**
   * A signal that ends the JVM was most likely meant for the whole experiment, and says nothing of
   * the cell. So this waits for its own end, and counts a crash only if a second JVM goes the same
   * way.
   */
  @Override
  public JvmResult run(Job job, long heapBytes) {
    Cell cell = job.cell();
    int timeoutSeconds = job.limits().timeoutSeconds();
    ChildJvm jvm = toolchain.jvm(cell, heapBytes, job.sources());
    for (boolean first = true; ; first = false) {
      Supplier<Optional<Double>> others = OtherLoad.watch();
      Child.Exit exit = jvm.run(TimeUnit.SECONDS.toMillis(timeoutSeconds));
      Map<String, Double> known = new LinkedHashMap<>(Map.of(Measures.HEAP, (double) heapBytes));
      others.get().ifPresent(cores -> known.put(Measures.OTHER_CORES, cores));
      if (exit.timedOut()) {
        return Jvm.timedOut(timeoutSeconds);
      } else if (exit.status() == 0) {
        return checked(cell, heapBytes, read(cell, exit, known));
      } else if (SIGNALLED.contains(exit.status())) {
        Child.sleep(GRACE_MS);
      }
      if (!first || !SIGNALLED.contains(exit.status())) {
        return failure(cell, exit);
      }
    }
  }

  private static JvmResult checked(Cell cell, long heapBytes, JvmResult outcome) {
    String wrong =
        Mismatch.of(cell.setup(), heapBytes, outcome.effective()).stream()
            .filter(Mismatch::voidsFigures)
            .map(each -> "its " + each.words())
            .collect(Collectors.joining("; "));
    return wrong.isEmpty() ? outcome : outcome.mismatched(wrong);
  }

  private JvmResult read(Cell cell, Child.Exit exit, Map<String, Double> known) {
    // A flag may have the JVM print lines of its own before the result.
    int start = ("\n" + exit.out()).indexOf("\n{\n");
    try {
      JsonNode result = MAPPER.readTree(exit.out().substring(Math.max(0, start)));
      if (result.path("iterations").size() == cell.iterations()) {
        JvmResult outcome = Reading.of(cell, result, exit.err(), known);
        return cell.setup().hotspot() || toolchain.hostOptions().isEmpty()
            ? outcome
            : outcome.with("host-options", String.join(" ", toolchain.hostOptions()));
      }
    } catch (JsonProcessingException e) {
      return JvmResult.failed(InvocationStatus.CRASHED, "its result is not JSON");
    }
    return JvmResult.failed(InvocationStatus.CRASHED, "it ended without a result");
  }

  private static JvmResult failure(Cell cell, Child.Exit exit) {
    if (exit.out().contains("A fatal error has been detected")) {
      String signal =
          exit.out().lines().filter(line -> line.startsWith("#  ")).findFirst().orElse("# ");
      return JvmResult.failed(
          InvocationStatus.CRASHED,
          "the JVM crashed; its log is in the directory work: " + signal.substring(1).strip());
    }
    String said = lastWords(exit);
    return switch (exit.status()) {
      case 2 -> JvmResult.failed(InvocationStatus.REFUSED, said);
      case 3 -> JvmResult.failed(InvocationStatus.EXHAUSTED, said);
      default ->
          exit.status() == 1 && !cell.setup().hotspot() && said.startsWith("tricolor: ")
              ? JvmResult.failed(InvocationStatus.FAULT, said)
              : JvmResult.failed(InvocationStatus.CRASHED, "status " + exit.status() + ": " + said);
    };
  }

  /** The start of the complaint, without log lines and warnings. */
  private static String lastWords(Child.Exit exit) {
    int ours = ("\n" + exit.err()).lastIndexOf("\ntricolor: ");
    String text =
        (ours >= 0 ? exit.err().substring(ours) : exit.err() + exit.out())
            .lines()
            .filter(
                line -> !line.isBlank() && !line.startsWith("[") && !line.contains(" VM warning: "))
            .limit(2)
            .map(String::strip)
            .collect(Collectors.joining(" "));
    return text.substring(0, Math.min(text.length(), MAX_MESSAGE));
  }
}
