package dev.tricolor.workload.internal;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Suggestions;
import dev.tricolor.workload.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The workloads that a class loader provides. */
public final class Workloads {
  private Workloads() {}

  /** In the order of their service files. */
  public static List<Workload> all(ClassLoader loader) {
    return Stream.concat(
            ServiceLoader.load(Workload.class, loader).stream().map(ServiceLoader.Provider::get),
            ServiceLoader.load(WorkloadFamily.class, loader).stream()
                .flatMap(family -> family.get().workloads().stream()))
        .toList();
  }

  /** Ignores letter case. */
  private static Optional<Workload> find(String name, ClassLoader loader) {
    return all(loader).stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  /** As {@link #find}, but an unknown name is refused with a suggestion. */
  public static Workload named(String name, ClassLoader loader) {
    return find(name, loader)
        .orElseThrow(
            () ->
                Suggestions.unknown(
                    "workload", name, all(loader).stream().map(Workload::name).toList()));
  }

  /** By name or by path. A name wins over a file of that name, which {@code ./name} reaches. */
  public static Workload resolve(String word, Plugins plugins) {
    Optional<Workload> named = find(word, plugins.loader());
    if (named.isPresent()) {
      return named.get();
    }
    Path path = Path.of(word);
    if (Plugins.isSource(word)) {
      return plugins.instantiate(path, Workload.class);
    } else if (!word.isEmpty() && Files.exists(path)) {
      return InputFiles.open(path);
    } else if (path.getNameCount() > 1 || path.isAbsolute() || word.contains(".")) {
      throw new BadInputException(word + ": no such file");
    }
    return named(word, plugins.loader());
  }
}
