package dev.tricolor.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private static final String TREES = "run binary-trees --param depth=10 --heap 2m";

  @TempDir Path folder;

  @Test
  void theResultHasTheChecksumTheDefaultsAndConsistentFigures() {
    JsonNode result = Invocation.result(TREES + " --threads 2 --iterations 3");
    assertThat(result.at("/format").asInt()).isEqualTo(1);
    assertThat(result.at("/checksum").textValue()).isEqualTo("135854");
    assertThat(result.at("/config/collector").asText()).isEqualTo("serial");
    assertThat(result.at("/config/barriers/0").asText()).isEqualTo("card");
    assertThat(result.at("/config/settings/compressed-refs").booleanValue()).isTrue();
    assertThat(result.at("/iterations")).hasSize(3);
    assertThat(result.at("/collections").asInt()).isPositive();
    assertThat(result.at("/pauses/totalMs").asDouble())
        .isPositive()
        .isLessThan(result.at("/throughput/wallMs").asDouble());
    assertThat(result.at("/retained/objects").asInt()).isEqualTo(2047);
    assertThat(result.at("/measurement").booleanValue()).isTrue();
  }

  @Test
  void neitherWarmUpNorTheLastCollectionIsCounted() {
    JsonNode result =
        Invocation.result(
            "run ring --param messages=500 --param window=10 --param size=8 --warmup 2 --iterations 2 --threads 3");
    assertThat(result.at("/requests/count").asInt()).isEqualTo(1000);
    assertThat(result.at("/collections").asInt()).isZero();
    assertThat(result.at("/pauses/count").asInt()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--verify", "--collect-every 1000"})
  void aCheckedRunSaysThatItsTimesAreNoMeasurement(String option) {
    assertThat(Invocation.of("run binary-trees --param depth=6 --heap 2m " + option).out())
        .contains("no measurement", "4398");
  }

  @Test
  void moreThreadsThanAHeapAdmitsByDefaultNeedNoSetting() {
    assertThat(
            Invocation.result("run binary-trees --param depth=6 --threads 100")
                .at("/checksum")
                .asText())
        .isEqualTo("4398");
  }

  @Test
  void anExhaustedHeapIsStatusThreeAndKeepsTheEarlierResult() throws IOException {
    Path file = folder.resolve("result.json");
    assertThat(Invocation.of(TREES + " --json", file).out()).contains("135854");
    String earlier = Files.readString(file);
    Invocation.of("run binary-trees --param depth=20 --heap 2m --threads 2 --json", file)
        .assertFails(3, "out of memory");
    assertThat(Files.readString(file)).isEqualTo(earlier).contains("135854");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          "" | Commands:
          rnu ring | did you mean 'run'?
          run | WORKLOAD
          run binary-tree | did you mean 'binary-trees'?
          run missing.trace | missing.trace: no such file
          run ring extra | unexpected argument 'extra'
          run ring --collecter serial | did you mean '--collector'?
          run ring --collector serail | did you mean 'serial'?
          run ring --barrier crad | did you mean 'card'?
          run ring --barrier Missing.java | Missing.java: no such file
          run ring --param windw=3 | did you mean 'window'?
          run ring --param window | KEY=VALUE
          run ring --param size=1 --param size=2 | conflicts with
          run ring --set new-ratoi=3 | did you mean 'new-ratio'?
          run ring --heap 32g | 31g
          run ring --heap 8m --set heap=9m | conflicts with
          run ring --threads 0 | --threads must be from 1 to 1024
          run ring --iterations many | --iterations
          run ring --gc-threads 2 | does not apply to collector serial
          run ring --json no/such/folder/r.json | no such directory
          run ring --log same --json ./same | already uses that file
          run ring --plugins no.jar | no.jar
          """)
  void aMistakeIsStatusTwoWithItsCause(String line, String message) {
    Invocation refused = Invocation.of(line);
    refused.assertFails(2, message);
    assertThat(refused.out()).isEmpty();
  }

  @Test
  void noOutputReplacesTheInput() throws IOException {
    Path trace = Files.writeString(folder.resolve("a.trace"), "precious");
    Invocation.of("run", trace, "--json", trace).assertFails(2, "already uses that file");
    assertThat(trace).hasContent("precious");
  }

  @Test
  void helpExplainsEveryNameAndSettingThatListGives() {
    JsonNode list = Invocation.result("list");
    Invocation help = Invocation.of("run --help");
    assertThat(help.status()).isZero();
    assertThat(list.findValuesAsText("name"))
        .contains("serial", "card", "ring", "window", "heap", "new-ratio");
    assertThat(help.out()).contains(list.findValuesAsText("name"));
    assertThat(list.findValuesAsText("summary")).noneMatch(String::isBlank);
  }

  @ParameterizedTest
  @ValueSource(strings = {"young-size=256k", "region-size=64k", "new-ratio=3"})
  void aSizeThatFlagsAlsoSetIsRefusedByACollectorThatLacksIt(String setting) {
    Invocation.of("run ring --collector sticky --set " + setting).assertFails(2, "does not apply");
  }
}
