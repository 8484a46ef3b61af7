package dev.tricolor.cli.internal.options;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.support.internal.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for {@code --barrier} and {@code --plugins}. */
public final class BarrierOptions {
  @Option(
      names = "--barrier",
      paramLabel = "NAME|FILE.java[,...]",
      description = "Barriers, in order, in place of the collector's whole default list.")
  List<String> lists = new ArrayList<>();

  @Mixin PluginOptions pluginOptions = new PluginOptions();

  public PluginOptions pluginOptions() {
    return pluginOptions;
  }

  /** Each name or file, as it was given. Empty asks for the collector's default. */
  public List<String> given() {
    return lists.stream().flatMap(Plugins::split).toList();
  }

  /** These options again, for another command line. */
  public List<String> words() {
    return Stream.concat(
            lists.stream().flatMap(list -> Stream.of("--barrier", list)),
            pluginOptions.path().stream().flatMap(entry -> Stream.of("--plugins", entry)))
        .toList();
  }

  /** The barriers that were given, looked up or compiled. */
  public List<NamedBarrier> barriers() {
    return given().stream().map(this::resolve).toList();
  }

  public NamedBarrier resolve(String nameOrFile) {
    return Catalog.barrierCalled(nameOrFile, pluginOptions.plugins());
  }
}
