package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code stress} and {@code cost} make of their JVMs' surroundings and mishaps. */
class ChildJvmsTest {
  @TempDir Path folder;

  @Test
  void stressRunsItsRoundsWhateverTheEnvironmentHolds() throws IOException {
    JsonNode result = inAwkwardSurroundings("stress --test neighbours --budget 3s");
    assertThat(result.get("verdict").asText()).isEqualTo("none-found");
    assertThat(result.at("/tests/0/samples").asLong()).isPositive();
  }

  @Test
  void costMeasuresWhateverTheEnvironmentHolds() throws IOException {
    JsonNode result = inAwkwardSurroundings("cost none --collector epsilon --rounds 2 --millis 10");
    assertThat(result.get("costs"))
        .isNotEmpty()
        .allSatisfy(
            cost -> {
              assertThat(cost.at("/nanos/estimate").asDouble()).isPositive();
              assertThat(cost.get("unsettled").asBoolean())
                  .isEqualTo(!cost.get("doubts").isEmpty());
            });
    assertThat(result.get("cautions").toString()).doesNotContain("inlining");
  }

  @Test
  void aBarrierThatExitsIsNeitherAPassNorAFault() throws IOException {
    Path exits = barrier("System.exit(0);");
    Invocation.of("cost", exits).assertFails(2, "Mine.java:3", "System.exit");
    if (Runtime.getRuntime().availableProcessors() >= 2) {
      Invocation stress = Invocation.of("stress --test neighbours --json - --barrier", exits);
      stress.assertFails(2, "neighbours", "Mine.java:3", "System.exit");
      assertThat(stress.json().get("verdict").isNull()).isTrue();
    }
  }

  @Test
  void aBarrierThatLoopsUnderCostIsGivenUpOn() throws IOException {
    Invocation.of("cost --timeout 1500ms", barrier("while (true) {}"))
        .assertFails(2, "Mine.java on serial", "no result within 1.5 s");
  }

  @Test
  void aBarrierThatThrowsUnderCostIsAFaultWithItsLine() throws IOException {
    Invocation.of("cost", barrier("class Own extends RuntimeException {} throw new Own();"))
        .assertFails(1, "barrier Mine", "Mine.java:3", "Own");
  }

  @Test
  void oneRoundIsRefusedSinceItHasNoInterval() {
    Invocation.of("cost card --rounds 1").assertFails(2, "no interval");
  }

  private Path barrier(String hook) throws IOException {
    return Files.writeString(
        folder.resolve("Mine.java"),
        """
        import dev.tricolor.barrier.*;
        public record Mine(CardTable cards) implements Barrier {
          public void afterStore(BarrierContext thread, long holder, long slot, long value) { %s }
        }
        """
            .formatted(hook));
  }

  /** Any of these options, if a child inherited it, would keep that child from starting. */
  private JsonNode inAwkwardSurroundings(String line) throws IOException {
    Path home = Files.createDirectory(folder.resolve("100%p odd")).toRealPath();
    String relativeClassPath =
        new Plugins(List.of())
            .classPath().stream()
                .map(entry -> home.relativize(entry).toString())
                .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-XX:ActiveProcessorCount=2",
                "-Djava.io.tmpdir=" + home.resolve("missing"),
                Tricolor.class.getName()));
    command.addAll(List.of((line + " --json result.json").split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Xlog:gc -Djdk.serialFilter=!*",
                "JDK_JAVA_OPTIONS", "-XX:+UseG1GC -Duser.language=tr -Duser.country=TR",
                "_JAVA_OPTIONS", "-XX:+UseG1GC",
                "CLASSPATH", relativeClassPath,
                "LC_ALL", "C"));
    Child.Exit exit = Child.run(builder, 300_000);
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(home.toFile().list()).containsExactly("result.json");
    return new ObjectMapper().readTree(home.resolve("result.json").toFile());
  }
}
