package dev.tricolor.cli.internal.soak;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import org.junit.jupiter.api.Test;

class SoakTest {
  @Test
  void aSoundCollectorIsRunNearItsMinimumHeapAndPasses() {
    JsonNode result = Invocation.result("soak --collector serial --budget 1ms --seed 44");
    assertThat(result.path("verdict").asText()).isEqualTo("none-found");
    assertThat(result.path("runs").asLong()).isPositive();
    assertThat(result.path("exhausted").asLong()).isPositive();
    assertThat(result.path("collections").asLong()).isPositive();
  }

  @Test
  void aMissingBarrierIsFoundAndItsCommandFailsAgain() {
    Invocation soak =
        Invocation.of("soak --collector serial --barrier none --budget 1ms --seed 44 --json -");
    assertThat(soak.status()).as(soak.err()).isEqualTo(1);
    String command = soak.json().path("failures").path(0).path("command").asText();
    assertThat(soak.err()).contains(command);
    Invocation.of(command.replaceFirst("^tricolor ", "")).assertFails(1, "fault");
  }

  @Test
  void aChoiceThatCannotApplyIsRefusedBeforeAnyRun() {
    Invocation.of("soak --barrier card").assertFails(2, "--collector");
    Invocation.of("soak --collector serial --set heap=1m").assertFails(2, "heap");
    Invocation.of("soak --timeout never").assertFails(2, "--timeout");
  }
}
