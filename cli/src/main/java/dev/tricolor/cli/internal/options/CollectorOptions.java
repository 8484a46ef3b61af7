package dev.tricolor.cli.internal.options;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.subject.SubjectProperties;
import dev.tricolor.support.internal.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for {@code --collector}, {@code --set}, {@code --barrier} and {@code --plugins}. */
public final class CollectorOptions {
  @Option(
      names = "--collector",
      paramLabel = "NAME",
      description = "The collector; see 'tricolor list'.")
  @Nullable String collector;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the heap or the collector.")
  List<String> settings = new ArrayList<>();

  @Mixin BarrierOptions barrierOptions = new BarrierOptions();

  public BarrierOptions barrierOptions() {
    return barrierOptions;
  }

  public Plugins plugins() {
    return barrierOptions.pluginOptions().plugins();
  }

  public Choices settings() {
    return Choices.ofPairs("--set", settings);
  }

  /** What tells jcstress's forks of a setup that was made from these options. */
  public SubjectProperties propertiesOf(Setup setup, List<String> barriers) {
    return SubjectProperties.of(setup, barriers, barrierOptions.pluginOptions().path());
  }

  /** Compiles any barrier files. The rest is checked when a heap is described or opened. */
  public HeapChoice choice() {
    return new HeapChoice(
        Optional.ofNullable(collector).map(name -> name.strip().toLowerCase(Locale.ROOT)),
        barrierOptions.barriers(),
        settings().values(),
        plugins().loader());
  }
}
