package dev.tricolor.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunReportTest {
  /** Written by an earlier build: whatever it holds must go on being written and read. */
  static final Path SAMPLE = Path.of("src/test/resources/run-format-1.json");

  private static final String RING = "run ring --param messages=3000 --param window=100 --heap 1m";

  @TempDir Path directory;

  @Test
  void aStoredResultGivesTheSamePageAsItsRun() throws IOException {
    Path result = directory.resolve("result.json");
    Path page = directory.resolve("run.html");
    Path again = directory.resolve("again.html");
    assertThat(Invocation.of(RING, "--json", result, "--report", page).status()).isZero();
    assertThat(Invocation.of("report", result, "--out", again).status()).isZero();
    assertThat(Files.readString(again))
        .contains("\"holeLimitBytes\":512")
        .isEqualTo(Files.readString(page));
  }

  @Test
  void todaysResultHasEveryKeyOfTheSample() throws IOException {
    JsonNode sample = new ObjectMapper().readTree(SAMPLE.toFile());
    assertThat(keys(Invocation.result(RING + " --rate 1e6 --map-columns 2"), ""))
        .containsAll(keys(sample, "").toList());
  }

  @Test
  void aRateHoldsRequestsBackAndNeedsAWorkloadThatHasThem() {
    JsonNode result = Invocation.result(RING + " --rate 30000 --threads 2 --warmup 1");
    assertThat(result.at("/config/rate").asDouble()).isEqualTo(30_000);
    assertThat(result.at("/requests/count").asLong()).isEqualTo(3000);
    assertThat(result.at("/iterations/0/wallMs").asDouble()).isGreaterThan(99.9);
    Invocation.of("run binary-trees --param depth=4 --rate 10").assertFails(2, "makes none");
    Invocation.of(RING + " --rate NaN").assertFails(2, "--rate must be");
  }

  @Test
  void aResultSavedOnWindowsReadsTheSame() throws IOException {
    String sample = Files.readString(SAMPLE);
    Path windows =
        Files.writeString(
            directory.resolve("w.json"),
            "\uFEFF\n" + sample.replace("\n", "\r\n"),
            StandardCharsets.UTF_16LE);
    assertThat(markdown(windows))
        .contains("## ring on serial", "| request | All | 3,000 |")
        .isEqualTo(markdown(SAMPLE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1        | "format": 2                    | from a newer Tricolor
          "workload"         | "barrier"                      | is not a result of tricolor run
          "checksum"         | "fault": "lost B", "checksum"  | found a fault: lost B
          "pauses"           | "halts"                        | pauses is missing
          "maxMs"            | "maxMs": "9", "was"            | pauses.maxMs is "9", not a number
          "atMs"             | "at"                           | atMs is missing
          "percentile": 50   | "percentile": 100              | out of range
          "holes": "         | "holes": "*                    | Base64
          "config":          | "config"                       | at line 3
          """)
  void aBrokenOrForeignResultIsRefusedByName(String text, String replacement, String message)
      throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("bad.json"), Files.readString(SAMPLE).replace(text, replacement));
    Path page = directory.resolve("page.html");
    Invocation.of("report", SAMPLE, file, "--out", page).assertFails(2, "bad.json", message);
    assertThat(page).doesNotExist();
  }

  private String markdown(Path result) throws IOException {
    Path page = directory.resolve("page.md");
    Invocation done = Invocation.of("report", result, "--markdown", page);
    assertThat(done.status()).as(done.err()).isZero();
    return Files.readString(page).replaceAll(" +", " ");
  }

  /** The names inside maps are the collector's, and no part of the format. */
  private static Stream<String> keys(JsonNode node, String path) {
    if (node.isArray()) {
      return keys(node.path(0), path + "[]");
    } else if (path.matches(".*\\.(settings|figures|tables|pausesByName|pausePhases|decisions)")) {
      return Stream.of(path);
    }
    return Stream.concat(
        Stream.of(path),
        node.properties().stream()
            .flatMap(each -> keys(each.getValue(), path + "." + each.getKey())));
  }
}
