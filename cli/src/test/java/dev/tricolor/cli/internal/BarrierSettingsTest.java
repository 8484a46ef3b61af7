package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands know the settings that a barrier in a file declares. */
class BarrierSettingsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeABarrierThatIsUnsoundWithOneValue() throws IOException {
    file =
        Files.writeString(
            folder.resolve("Lossy.java"),
            """
            import dev.tricolor.barrier.*;
            public record Lossy(AddressLog log,
                @Tunable(summary = "a size", byDefault = "4k") long span,
                @Tunable(summary = "what is logged", byDefault = "all", small = {"all", "no-slot"})
                Logs logs) implements RememberingBarrier {
              public enum Logs { ALL, NO_SLOT }
              public void afterStore(BarrierContext t, long holder, long slot, long value) {
                if (logs == Logs.ALL) log.add(t, slot);
              }
              public void drain(Remembered found) { log.drain(found::slot); }
            }
            """);
  }

  @Test
  void listShowsThemUnderTheirBarrier() {
    assertThat(Invocation.of("list --barrier", file).out())
        .containsPattern(
            "Lossy\\s+span=4k\\s+A size.*\\s+logs=all\\s+What is logged. One of all, no-slot");
    JsonNode barriers = Invocation.result("list --barrier", file).at("/barriers");
    assertThat(barriers.get(barriers.size() - 1).at("/settings/0/byDefault").asText())
        .isEqualTo("4k");
  }

  @Test
  void aRunRecordsTheirValuesAndRefusesABadOne() {
    String run = "run ring --param messages=100 --param window=10 --heap 1m --set ";
    JsonNode config = Invocation.result(run + "span=8k --barrier", file).at("/config");
    assertThat(config.findValue("span").asLong()).isEqualTo(8192);
    assertThat(config.findValue("logs").asText()).isEqualTo("all");
    Invocation.of(run + "logs=some --barrier", file)
        .assertFails(2, "barrier Lossy", "one of all, no-slot");
  }

  @Test
  void checkTriesTheSmallValuesUnlessOneIsFixedAndReplaysWhatItFinds() {
    String check = "check --collector serial --executions 200 ";
    Path replay = folder.resolve("replay.json");
    Invocation found = Invocation.of(check + "--barrier", file, "--save", replay);
    assertThat(found.status()).isOne();
    assertThat(found.out()).contains("logs=no-slot");
    assertThat(Invocation.of("check --replay", replay).out()).contains("Lost object");
    assertThat(Invocation.of(check + "--set logs=all --barrier", file).status()).isZero();
  }

  @Test
  void aPlanTakesThemAsAnAxis() throws IOException {
    String plan =
        """
        workloads = "ring"
        collectors = "serial"
        heaps = "16m"
        barriers = "Lossy.java"
        settings = { span = [%s] }
        """;
    Path good = Files.writeString(folder.resolve("good.toml"), plan.formatted("'1k', '2k'"));
    Path out = folder.resolve("out");
    assertThat(Invocation.of("experiment --dry-run --out", out, good).out()).contains("Cells: 2.");
    Path bad = Files.writeString(folder.resolve("bad.toml"), plan.formatted("'1k', 'wide'"));
    Invocation.of("experiment --dry-run --out", out, bad).assertFails(2, "span must be a size");
  }
}
