package dev.tricolor.workload.internal;

import dev.tricolor.support.internal.text.Suggestions;
import dev.tricolor.workload.Workload;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The workloads that a class loader provides. */
public final class Workloads {
  private Workloads() {}

  /** In the order of their service files. */
  public static List<Workload> all(ClassLoader loader) {
    return ServiceLoader.load(Workload.class, loader).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** Ignores letter case. */
  public static Optional<Workload> find(String name, ClassLoader loader) {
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
}
