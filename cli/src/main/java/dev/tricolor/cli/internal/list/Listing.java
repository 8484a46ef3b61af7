package dev.tricolor.cli.internal.list;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.cli.internal.flags.FlagTable;
import dev.tricolor.cli.internal.options.PluginOptions;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.runtime.internal.barrier.DeclaredSettings;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.Workloads;
import dev.tricolor.workload.internal.dump.DumpWorkload;
import dev.tricolor.workload.internal.shared.InputFile;
import dev.tricolor.workload.internal.trace.TraceWorkload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Everything that can be named on a command line, found by asking each part what it reads.
 *
 * @param settings those that every collector has
 * @param inputs the kinds of file that run as workloads
 */
record Listing(
    int format,
    Map<String, Object> config,
    List<Collector> collectors,
    List<Option> settings,
    List<ListedBarrier> barriers,
    List<Program> workloads,
    List<Program> inputs,
    List<Named> flags) {

  record Named(String name, String summary) {}

  record Option(String name, String summary, String accepts, Object byDefault) {}

  record Collector(String name, String summary, List<String> barriers, List<Option> settings) {}

  record ListedBarrier(String name, String summary, List<Option> settings) {}

  record Program(String name, String summary, List<Option> parameters) {}

  static Listing of(PluginOptions plugins, List<Path> barrierFiles) {
    List<Collector> collectors = new ArrayList<>();
    for (Map.Entry<String, String> each : plugins.builder().collectors().entrySet()) {
      HeapDescription heap = plugins.builder().collector(each.getKey()).describe();
      collectors.add(
          new Collector(each.getKey(), each.getValue(), heap.barriers(), options(heap.settings())));
    }
    List<Option> common = new ArrayList<>(collectors.get(0).settings());
    collectors.forEach(each -> common.retainAll(each.settings()));
    List<NamedBarrier> barriers = new ArrayList<>(plugins.builder().barriers());
    barrierFiles.forEach(file -> barriers.add(plugins.plugins().barrier(file)));
    List<Named> flags = new ArrayList<>();
    FlagTable.FLAGS.forEach(flag -> flags.add(new Named(flag.spelling(), flag.summary())));
    flags.add(new Named("-Xlog:gc, -Xloggc:FILE, -verbose:gc", "the GC log, as --log writes it"));
    flags.add(new Named("@FILE", "the flags in that file"));
    return new Listing(
        1,
        Map.of("plugins", plugins.path()),
        collectors,
        common,
        barriers.stream().map(Listing::barrier).toList(),
        Workloads.all(plugins.plugins().loader()).stream().map(Listing::program).toList(),
        List.of(
            program(new TraceWorkload(new InputFile(Path.of("FILE.trace")))),
            program(new DumpWorkload(new InputFile(Path.of("FILE.hprof"))))),
        flags);
  }

  private static ListedBarrier barrier(NamedBarrier of) {
    return new ListedBarrier(of.name(), of.summary(), options(DeclaredSettings.of(of)));
  }

  private static Program program(Workload workload) {
    Settings parameters = new Settings(Map.of());
    workload.configure(parameters);
    return new Program(workload.name(), workload.summary(), options(parameters.effective()));
  }

  private static List<Option> options(List<Settings.Effective> settings) {
    List<Option> options = new ArrayList<>();
    for (Settings.Effective each : settings) {
      Setting<?> setting = each.setting();
      options.add(new Option(setting.name(), setting.summary(), setting.accepted(), shown(each)));
    }
    return options;
  }

  private static Object shown(Settings.Effective setting) {
    if (setting.value() instanceof Boolean on) {
      return on ? "on" : "off";
    }
    return setting.value() instanceof Long bytes
            && setting.setting().accepted().startsWith("a size")
        ? Sizes.format(bytes)
        : setting.value();
  }
}
