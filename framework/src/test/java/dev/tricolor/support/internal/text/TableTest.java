package dev.tricolor.support.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void wordsLineUpOnTheLeftAndNumbersOnTheRight() {
    assertThat(words("g1", "shenandoah").text())
        .isEqualTo(
            """
            word        letters
            g1                2
            shenandoah       10
            """);
  }

  @Test
  void markdownLinesUpAfterItsMarkupIsEscaped() {
    assertThat(words("g1", "a|<b>").markdown())
        .isEqualTo(
            """
            | word     | letters |
            |----------|--------:|
            | g1       |       2 |
            | a\\|\\<b\\> |       5 |
            """);
  }

  @Test
  void aRowThatComesLateLinesUpWithTheHeading() {
    Table<String> heading = words();

    assertThat(heading.text() + heading.textRow("g1")).isEqualTo(words("g1").text());
    assertThat(heading.markdown() + heading.markdownRow("g1")).isEqualTo(words("g1").markdown());
  }

  @Test
  void oneHugeCellDoesNotMakeEveryRowHuge() {
    assertThat(words("g1", "x".repeat(5000)).text().lines())
        .filteredOn(line -> line.length() > 200)
        .singleElement()
        .asString()
        .endsWith("x     5000");
  }

  @Test
  void itsJsonHoldsWhatAPageNeedsToDrawIt() throws JsonProcessingException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode expected =
        mapper.readTree(
            """
            {"title": "Words", "caption": "", "rows": [["g1", "2"]], "columns": [
              {"heading": "word", "right": false}, {"heading": "letters", "right": true}]}
            """);

    assertThat(mapper.<JsonNode>valueToTree(words("g1"))).isEqualTo(expected);
  }

  private static Table<String> words(String... words) {
    return new Table<>("Words", "", List.of(words))
        .left("word", 6, word -> word)
        .right("letters", String::length);
  }
}
