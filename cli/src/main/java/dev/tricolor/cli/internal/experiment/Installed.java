package dev.tricolor.cli.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.HotSpot;
import dev.tricolor.bench.internal.experiment.jvm.Jdks;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.plan.Catalogue;
import dev.tricolor.bench.internal.plan.Sources;
import dev.tricolor.cli.internal.run.RunCheck;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.internal.plugin.Plugins;
import dev.tricolor.internal.text.Sizes;
import dev.tricolor.workload.internal.Workloads;

/**
 * Checks a cell with the code that will run it, so that a plan and a run refuse the same things.
 */
final class Installed implements Catalogue {
  private final Jdks jdks;

  Installed(Jdks jdks) {
    this.jdks = jdks;
  }

  @Override
  public void check(Cell cell, Sources sources) {
    if (cell.setup().hotspot()) {
      HotSpot.check(cell, jdks);
      return;
    }
    if (cell.setup().jdk() < Toolchain.FLOOR) {
      throw new BadInputException(
          "Tricolor's collectors need JDK "
              + Toolchain.FLOOR
              + " or later; only HotSpot's run on "
              + cell.setup().jdk());
    }
    jdks.get(cell.setup().jdk());
    if (!Sources.isWorkloadFile(cell.work().workload())) {
      Workloads.named(cell.work().workload(), loader(sources));
    }
    RunCheck.of(Toolchain.runArguments(cell, Sizes.parse(cell.heap()).orElseThrow(), sources));
  }

  @Override
  public boolean hasWorkers(boolean hotspot, String collector, Sources sources) {
    return hotspot
        ? HotSpot.hasWorkers(collector)
        : Heap.builder()
            .classLoader(loader(sources))
            .collector(collector)
            .describe()
            .settings()
            .stream()
            .anyMatch(each -> each.setting().name().equals("gc-threads"));
  }

  private static ClassLoader loader(Sources sources) {
    return new Plugins(sources.pluginPath()).loader();
  }
}
