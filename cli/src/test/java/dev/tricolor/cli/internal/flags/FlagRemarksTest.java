package dev.tricolor.cli.internal.flags;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flag that does less than it says is accepted, and is the only one that is remarked on. */
class FlagRemarksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+UseG1GC -Xms8m -Xmx32m                              | -Xms8m
          -XX:+UseG1GC -Xms32m -Xmx32m                             | ''
          -XX:+UseParallelGC -Xms8m -Xmx32m                        | ''
          -XX:NewSize=4m -XX:MaxNewSize=8m --set young-size=8m     | -XX:NewSize=4m
          -XX:+IgnoreUnrecognizedVMOptions -XX:VMOptionsFile=none  | -XX:VMOptionsFile=none
          """)
  void theResultListsIt(String flags, String remarked) {
    JsonNode result = Invocation.result("run binary-trees --param depth=4 " + flags);

    assertThat(String.join(" ", result.get("flagRemarks").findValuesAsText("flag")))
        .isEqualTo(remarked);
  }
}
