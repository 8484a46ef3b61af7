package dev.tricolor.bench.internal.experiment.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tricolor.bench.internal.experiment.plan.Limits;
import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Work;
import dev.tricolor.bench.internal.twin.TwinRun;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.internal.twin.Twins;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Java11Test {
  private static final Map<String, Map<String, String>> SMALL =
      Map.of(
          "binary-trees", Map.of("depth", "14"),
          "gcbench",
              Map.of(
                  "rounds", "1", "stretch-depth", "15", "long-lived-depth", "8", "max-depth", "8"),
          "splay", Map.of("nodes", "300", "runs", "50"),
          "ring", Map.of("messages", "20000", "window", "1000"),
          "queue", Map.of("messages", "200000", "backlog", "100"),
          "churn", Map.of("live", "1m", "allocate", "16m"),
          "neighbours", Map.of("stores", "2000000", "batch", "4"));

  @Test
  void everyTwinRunsUnderRealCmsWithTheSameChecksum(@TempDir Path work) {
    Toolchain toolchain =
        Toolchain.ofThisJvm(new Plugins(List.of()).classPath(), "", Map.of(11, jdk11()), work);
    toolchain.prepare();
    CellSetup cms = new CellSetup(true, 11, "cms", List.of(), Map.of(), List.of(), null);

    assertThat(SMALL).containsOnlyKeys(Twins.names());
    SMALL.forEach(
        (name, parameters) -> {
          Cell cell = new Cell(new Work(name, parameters), cms, "24m", 2, null, 0, 1, 1);
          JvmResult outcome =
              new FreshJvm(toolchain)
                  .run(
                      new Jvm.Job(cell, new Sources("", List.of()), new Limits(200, 0, 0)),
                      24 << 20);

          assertThat(outcome.checksum())
              .as(outcome.message())
              .isEqualTo(new TwinRun(name, parameters, 1, 0, 1, 1, 0).run().checksum());
          assertThat(outcome.measures().get(Measures.PAUSES)).as(name).isPositive();
        });
  }

  private static Jdk jdk11() {
    try {
      return new Jdks(List.of()).get(11);
    } catch (BadInputException missing) {
      return abort(missing.getMessage());
    }
  }
}
