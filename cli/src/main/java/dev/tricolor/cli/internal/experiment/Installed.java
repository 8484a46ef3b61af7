package dev.tricolor.cli.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.HotSpot;
import dev.tricolor.bench.internal.experiment.jvm.Jdks;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.plan.Installation;
import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.cli.internal.run.RunCheck;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.workload.internal.twin.Twins;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Checks a cell with the code that will run it, so that a plan and a run refuse the same things.
 */
final class Installed implements Installation {
  private static final int MAX_TOLD = 20;

  private final Jdks jdks;
  private final Map<Sources, RunCheck> checks = new HashMap<>();
  private final Map<Sources, ClassLoader> loaders = new HashMap<>();
  private final Set<String> ignoredFlags = new LinkedHashSet<>();

  Installed(Jdks jdks) {
    this.jdks = jdks;
  }

  /** Lists the flags that label a checked cell and would have no effect on it. */
  void tellIgnoredFlags(Consumer<String> notes) {
    ignoredFlags.stream().limit(MAX_TOLD).forEach(notes);
    if (ignoredFlags.size() > MAX_TOLD) {
      notes.accept("ignoring " + (ignoredFlags.size() - MAX_TOLD) + " more flags");
    }
  }

  @Override
  public void expect(Set<CellSetup> setups) {
    jdks.tryAhead(setups.stream().filter(CellSetup::hotspot).toList());
  }

  @Override
  public void checkWork(Cell cell, Sources sources) {
    if (cell.setup().hotspot()) {
      Twins.create(cell.work().workload(), new Settings(cell.work().parameters()));
    } else {
      check(sources).workload(arguments(cell, sources));
    }
  }

  @Override
  public void checkSetup(Cell cell, Sources sources) {
    if (cell.setup().hotspot()) {
      HotSpot.check(cell, jdks);
      return;
    }
    if (cell.setup().jdk() < Toolchain.FLOOR) {
      throw new BadInputException(
          "Tricolor's collectors need JDK %s or later; only HotSpot's run on %s"
              .formatted(Toolchain.FLOOR, cell.setup().jdk()));
    }
    jdks.get(cell.setup().jdk());
    String collector = cell.setup().collector() + ": ";
    check(sources).heap(arguments(cell, sources)).map(collector::concat).forEach(ignoredFlags::add);
  }

  @Override
  public boolean hasWorkers(boolean hotspot, String collector, Sources sources) {
    if (hotspot) {
      return HotSpot.hasWorkers(collector);
    }
    ClassLoader loader =
        loaders.computeIfAbsent(sources, unused -> new Plugins(sources.pluginPath()).loader());
    HeapDescription heap = Heap.builder().classLoader(loader).collector(collector).describe();
    return heap.settings().stream().anyMatch(each -> each.setting().name().equals("gc-threads"));
  }

  private static List<String> arguments(Cell cell, Sources sources) {
    return Toolchain.runArguments(cell, Sizes.parse(cell.heap()).orElseThrow(), sources);
  }

  private RunCheck check(Sources sources) {
    return checks.computeIfAbsent(sources, unused -> new RunCheck());
  }
}
