package dev.tricolor.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that another program has saved again, or that were damaged on their way. */
public class SavedAgainTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String JARGON =
      "(?s).*(Feature|[Jj]ackson|java\\.|dev\\.tricolor|Source:|REDACTED|`|Exception|deserializ).*";

  @TempDir Path directory;

  @Test
  void aRunGivesTheSameReportsInAnyOrderOfKeysAndSpellingOfNumbers() throws IOException {
    Path result = Files.copy(RunReportTest.SAMPLE, directory.resolve("result.json"));
    List<String> before = reports(result);
    saveAgain(result);
    assertThat(result).content().contains("3000.0");
    assertThat(reports(result)).isEqualTo(before);
    assertThat(before.get(0)).contains("\"messages=3000 ");
  }

  @Test
  void soDoesAnExperiment() throws IOException {
    Path experiment = SampleExperiment.store(directory.resolve("experiment"));
    List<String> before = reports(experiment);
    saveAgain(experiment);
    assertThat(reports(experiment)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1,  | "format": 1, // mine        | at line 2, column 16, this is not JSON: "format": 1, // mine
          "format": 1,  | "format": NaN,              | at line 2
          "format": 1,  | "format": +1,               | at line 2
          "format": 1,  | "format": 01,               | at line 2
          "format": 1,  | format: 1,                  | at line 2, column 3
          "format": 1,  | "format": 1],               | at line 2
          "format": 1,  | "format": 1, "format": 1,   | the key 'format' is given twice
          "format": 1,  | "format": 1} {              | more follows the end
          (?s)"pauses.* | "pauses": {"cou             | ends before its JSON does
          (?s)"pauses.* | "pauses": [1,               | ends before its JSON does
          (?s).+        | ' '                         | it is empty
          "threads": 1  | "threads": 1.5              | config.threads is 1.5, not a whole number
          "threads": 1  | "threads": 1e12             | config.threads cannot be 1000000000000
          "checksum":   | "checksum": [], "was":      | checksum cannot be a list
          "barriers":   | "barriers": 7, "was":       | config.barriers is 7, not a list
          "measurement" | "measurement": "yes", "was" | measurement cannot be "yes"
          """)
  void damageToARunIsNamedInOurOwnWords(String pattern, String replacement, String message)
      throws IOException {
    String text = Files.readString(RunReportTest.SAMPLE).replaceFirst(pattern, replacement);
    assertRefused(Files.writeString(directory.resolve("bad.json"), text), "bad.json", message);
  }

  @Test
  void soAreEndlessNestingAndAFileOfZeros() throws IOException {
    Path file = directory.resolve("bad.json");
    assertRefused(Files.writeString(file, "[".repeat(5000)), "bad.json", "nested too deeply");
    assertRefused(Files.write(file, new byte[4096]), "bad.json", "is damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plans       | "invocations":3 | "invocations":2000000000 | in sweeps[0], invocations must be
          plans       | "heap":"2x"     | "heap":"twox"            | in sweeps[0].cells[0].cell, the heap 'twox'
          plans       | "sweeps":       | "sweeps":,               | at line 1, column
          invocations | "status":"      | "status":"very-          | outcome.status cannot be "very-
          invocations | "status":       | "status":0,"was":        | outcome.status is 0, not a word
          invocations | "x":[           | "x":[1,                  | a curve needs one y for each x
          """)
  void damageToAnExperimentIsNamedInOurOwnWords(
      String folder, String sound, String damaged, String message) throws IOException {
    Path experiment = directory.resolve("experiment");
    for (Path file : files(SampleExperiment.store(experiment).resolve(folder))) {
      Files.writeString(file, Files.readString(file).replace(sound, damaged));
    }
    assertRefused(experiment, folder + "/", message);
  }

  /** As a script would: keys reversed, every number a float, no nulls, and indented. */
  public static void saveAgain(Path root) throws IOException {
    for (Path file : files(root)) {
      JSON.writerWithDefaultPrettyPrinter()
          .writeValue(file.toFile(), respelt(JSON.readTree(file.toFile())));
    }
  }

  private static JsonNode respelt(JsonNode node) {
    if (node.isObject()) {
      List<Map.Entry<String, JsonNode>> keys = new ArrayList<>(node.properties());
      Collections.reverse(keys);
      ObjectNode reversed = JSON.createObjectNode();
      keys.forEach(each -> reversed.set(each.getKey(), respelt(each.getValue())));
      return reversed.removeNulls();
    } else if (node.isArray()) {
      ArrayNode items = JSON.createArrayNode();
      node.forEach(each -> items.add(respelt(each)));
      return items;
    }
    return node.isNumber() ? DoubleNode.valueOf(node.asDouble()) : node;
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> file.toString().endsWith(".json")).toList();
    }
  }

  private void assertRefused(Path input, String... words) {
    Invocation done = Invocation.of("report", input, "--csv", directory.resolve("data.csv"));
    done.assertFails(2, words);
    assertThat(done.err()).doesNotMatch(JARGON);
  }

  private List<String> reports(Path input) throws IOException {
    Path csv = directory.resolve("data.csv");
    Path markdown = directory.resolve("page.md");
    Path html = directory.resolve("page.html");
    Invocation done =
        Invocation.of("report", input, "--csv", csv, "--markdown", markdown, "--out", html);
    assertThat(done.status()).as(done.err()).isZero();
    return List.of(Files.readString(csv), Files.readString(markdown), Files.readString(html));
  }
}
