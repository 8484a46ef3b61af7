package dev.tricolor.bench.internal.experiment.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.bench.internal.experiment.result.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The work of checking a plan, counted. */
class LargePlanTest implements Installation {
  @TempDir Path directory;
  private final List<Cell> works = new ArrayList<>();
  private final List<Cell> setups = new ArrayList<>();

  @Test
  void eachWorkloadAndEachSetupIsCheckedOnceHoweverManySweepsCrossThem() throws IOException {
    String sweeps =
        IntStream.range(0, 10)
            .mapToObj(i -> "[[sweep]]\nseed = " + i + "\n")
            .collect(Collectors.joining());
    String plan = "workloads = 'ring'\ncollectors = 'a'\nparams.size = %s\nsettings.x = %s\n%s";
    Path file =
        Files.writeString(directory.resolve("p.toml"), plan.formatted(upTo(40), upTo(25), sweeps));
    assertThat(PlanReader.read(file, this).sweeps()).flatMap(Plan.Sweep::cells).hasSize(10_000);
    assertThat(works).hasSize(40);
    assertThat(setups).hasSize(25);
  }

  @Test
  void theCellsOfACrossProductDoNotShareTheirHashes() {
    String plan =
        "workloads = 'ring'\ncollectors = 'a'\nparams = { a = #, b = # }\nsettings = { c = #, d = # }";
    List<Cell> cells = Plans.read(directory, plan.replace("#", upTo(10))).sweeps().get(0).cells();
    assertThat(cells.stream().map(Cell::hashCode).distinct().count()).isGreaterThan(5000);
  }

  @Test
  void aBaselineThatPairsEverythingWithEverythingIsRefused() {
    String plan =
        """
        workloads = 'ring'
        collectors = [{ name = 'a', settings.x = # }, { name = 'b', settings.y = # }]
        baseline = { collectors = 'a' }
        """;
    assertThatThrownBy(() -> Plans.read(directory, plan.replace("#", upTo(1001))))
        .hasMessageContaining("p.toml:3: this baseline makes over 1000000 ratios");
  }

  private static String upTo(int count) {
    return IntStream.range(0, count).boxed().toList().toString();
  }

  @Override
  public void checkWork(Cell cell, Sources sources) {
    works.add(cell);
  }

  @Override
  public void checkSetup(Cell cell, Sources sources) {
    setups.add(cell);
  }

  @Override
  public boolean hasWorkers(boolean hotspot, String collector, Sources sources) {
    return true;
  }
}
