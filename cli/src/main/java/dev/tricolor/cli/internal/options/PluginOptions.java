package dev.tricolor.cli.internal.options;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.support.internal.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --plugins}. A failure is blamed on the code that it loaded. */
public final class PluginOptions {
  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description =
          "Jars, or directories of jars or classes, that add barriers, collectors and workloads.")
  List<String> path = new ArrayList<>();

  private @Nullable Plugins plugins;

  public List<String> path() {
    return List.copyOf(path);
  }

  public Plugins plugins() {
    if (plugins == null) {
      plugins = Plugins.along(path);
    }
    return plugins;
  }

  /** What has been loaded so far, without loading more. */
  public Optional<Plugins> loaded() {
    return Optional.ofNullable(plugins);
  }

  /** A builder that knows the plug-ins' collectors and barriers. */
  public HeapBuilder builder() {
    return Heap.builder().classLoader(plugins().loader());
  }
}
