package dev.tricolor.bench.internal.run.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
  private record Sample(
      String text, List<Double> numbers, Map<String, Long> sizes, Optional<String> none) {}

  @Test
  void recordsBecomeObjectsAndTextStaysText() {
    Sample sample =
        new Sample(
            "\"é\"\n",
            List.of(1e10, 0.00025, Double.NaN),
            Map.of("a", Long.MAX_VALUE),
            Optional.empty());
    assertThat(new String(Json.bytes(sample), StandardCharsets.UTF_8))
        .isEqualToIgnoringWhitespace(
            """
            {"text": "\\"é\\"\\n", "numbers": [10000000000, 0.00025, null],
             "sizes": {"a": 9223372036854775807}, "none": null}
            """);
  }
}
