package dev.tricolor.bench.internal.peer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.meter.OtherLoad;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts a JVM of this JDK, waits for it, and reads the result that it prints. */
final class FreshJvm {
  private static final int TIMEOUT_SECONDS = 120;

  private final ObjectMapper mapper = new ObjectMapper();

  Invocation run(List<String> arguments) {
    try {
      Path out = Files.createTempFile("tricolor-peer", ".json");
      Path err = Files.createTempFile("tricolor-peer", ".txt");
      try {
        return run(arguments, out, err);
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Invocation.failed("interrupted");
    }
  }

  private Invocation run(List<String> arguments, Path out, Path err)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(arguments);
    // These would add flags that the result does not show.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    Optional<OtherLoad> before = OtherLoad.now();
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        return Invocation.failed("no result after " + TIMEOUT_SECONDS + " s");
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    Optional<Double> others = before.flatMap(then -> OtherLoad.now().map(n -> n.coresSince(then)));
    if (process.exitValue() != 0) {
      String errors = new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
      String first = errors.lines().findFirst().orElse("no message");
      return Invocation.failed("status " + process.exitValue() + ": " + first);
    }
    return read(out, others.orElse(null));
  }

  private Invocation read(Path out, @Nullable Double otherCores) throws IOException {
    try {
      JsonNode result = mapper.readTree(out.toFile());
      List<Double> wall = times(result, "wallMs");
      if (wall.isEmpty()) {
        return Invocation.failed("the result has no iterations");
      }
      String checksum = result.path("checksum").asText();
      return new Invocation(
          checksum, wall, times(result, "cpuMs"), Pauses.of(result), otherCores, null);
    } catch (JsonProcessingException e) {
      return Invocation.failed("the result is not JSON");
    }
  }

  private static List<Double> times(JsonNode result, String key) {
    return result.path("iterations").findValues(key).stream().map(JsonNode::asDouble).toList();
  }
}
