package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressAndSharingTest {
  @TempDir Path folder;

  @Test
  void sharingGivesTheCountAndEveryEffectiveSetting() {
    JsonNode result = Invocation.result("sharing --barrier card --threads 4");
    assertThat(result.get("format").asInt()).isOne();
    assertThat(result.get("invalidationsPerStore").asDouble()).isOne();
    assertThat(result.at("/config/collector").asText()).isEqualTo("serial");
    assertThat(result.at("/config/settings/card-size").asInt()).isEqualTo(512);
    assertThat(Invocation.of("sharing --threads 2").out()).contains("cards 0–63", "not times");
  }

  @Test
  void falseSharingGivesWritesInvalidationsAndTimesForBothPlacements() {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    JsonNode rows =
        Invocation.result("false-sharing card --threads 2 --rounds 2 --millis 10").get("rows");
    assertThat(rows.findValuesAsText("cards")).containsExactly("one-line", "separate-lines");
    assertThat(rows.findValuesAsText("writesPerStore")).containsExactly("1", "1");
    assertThat(rows.findValuesAsText("invalidationsPerStore")).containsExactly("1", "0");
    assertThat(rows).allMatch(row -> row.at("/nanos/estimate").asDouble() > 0);
    Invocation.of("false-sharing --threads 33").assertFails(2, "--threads");
  }

  @Test
  void aStressRunWithNoTimePassesNothingAndSaysSo() throws IOException {
    Path xml = folder.resolve("stress.xml");
    Invocation run =
        Invocation.of("stress --collector concurrent --budget 1ms --json - --junit", xml);
    run.assertFails(2, "no verdict", "skipped");
    JsonNode result = run.json();
    assertThat(result.get("verdict").isNull()).isTrue();
    assertThat(result.get("complete").asBoolean()).isFalse();
    assertThat(result.get("tests").findValuesAsText("status"))
        .containsOnly("skipped", "not-applicable");
    assertThat(Files.readString(xml)).contains("name=\"insertion\"><skipped");
    assertThat(Invocation.of("stress --budget 1ms").out()).contains("INCOMPLETE");
  }

  @Test
  void aSubjectWithNoRaceIsNoErrorAndIsNotCalledTested() {
    Invocation done = Invocation.of("stress --collector epsilon");
    assertThat(done.status()).isZero();
    assertThat(done.out()).contains("Nothing was tested");
    assertThat(Invocation.result("stress --collector epsilon").get("complete").asBoolean())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "sharing --threads 0, --threads",
    "sharing --threads 100000, --threads",
    "sharing --spacing 7, --spacing",
    "sharing --spacing wide, wide",
    "sharing --collector serial --barrier satb, Marking",
    "stress --budget soon, soon",
    "stress --budget 0s, --budget",
    "stress --budget 999999999h, --budget",
    "stress --test preclaen, preclean",
    "stress --collector cms --set concurrent-threads=2, concurrent-threads",
    "stress -t Nothing, Nothing",
    "stress -t (, regular expression",
    "stress -m quik, quick",
    "stress --zoo no-barier, no-barrier",
    "stress --zoo card-unreleased, x86",
    "stress --zoo --collector cms, --collector",
    "stress --set card-sise=64, card-size",
    "stress --collector serial --barrier satb, Marking"
  })
  void badInputIsRefusedByName(String line, String named) {
    Invocation.of(line).assertFails(2, named);
  }

  @Test
  void twoResultsCannotGoToOneFile() {
    Path both = folder.resolve("both");
    Invocation.of("stress --json", both, "--junit", both).assertFails(2, "already uses");
  }
}
