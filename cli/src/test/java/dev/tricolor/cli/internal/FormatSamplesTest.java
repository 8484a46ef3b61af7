package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that users write keep their meaning. A sample is never edited. */
class FormatSamplesTest {
  private static final Path SAMPLES = Path.of("src", "test", "resources");

  @Test
  void aPlanOfVersionOneHasTheSameCells(@TempDir Path folder) {
    Invocation dry =
        Invocation.of("experiment --dry-run --out", folder, SAMPLES.resolve("plan-format-1.toml"));
    assertThat(dry.status()).as(dry.err()).isZero();
    assertThat(dry.out()).contains("Cells: 24. Invocations: 48,");
  }

  @Test
  void aScenarioOfVersionOneStillHidesItsObject() {
    Invocation check =
        Invocation.of(
            "check --collector concurrent --barrier none --executions 2000 --scenario",
            SAMPLES.resolve("scenario-format-1.txt"));
    assertThat(check.status()).as(check.err()).isEqualTo(1);
    assertThat(check.out()).contains("Lost object item");
  }
}
