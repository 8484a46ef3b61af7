package dev.tricolor.cli.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import org.junit.jupiter.api.Test;

class SharingCommandTest {
  private static final String LXR =
      "sharing --barrier ../bench/src/test/resources/barriers/Lxr.java";

  @Test
  void aBarrierThatLogsEachSlotOnceIsCountedJustAfterACollection() {
    JsonNode result = Invocation.result(LXR);
    JsonNode first = result.get("worstFirstStores");

    assertThat(result.get("invalidationsPerStore").asDouble()).isZero();
    assertThat(result.get("phases")).contains(first);
    assertThat(first.get("name").asText()).isEqualTo("just after a collection");
    assertThat(first.get("invalidations").asLong())
        .as("all 64 compare-and-sets but the first on each of two lines")
        .isEqualTo(62);
    assertThat(first.get("fencesPerStore").asDouble()).isOne();
    assertThat(Invocation.of(LXR).out())
        .contains("after a collection has 0.969", "Lxr.logged", "ran only at first stores");
  }
}
