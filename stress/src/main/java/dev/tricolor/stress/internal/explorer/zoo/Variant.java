package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.stress.internal.explorer.subject.Target;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A collector with barriers, either of which may be faulty.
 *
 * @param barriers built-in names, or the names of classes; empty for the collector's default
 * @param rewrite gives a loader in which the collector's code is changed
 */
public record Variant(
    String collector,
    List<String> barriers,
    Map<String, String> settings,
    UnaryOperator<ClassLoader> rewrite) {
  public static Variant of(String collector, String... barriers) {
    return new Variant(collector, List.of(barriers), Map.of(), UnaryOperator.identity());
  }

  public static Variant of(String collector, Class<? extends Barrier> barrier) {
    return of(collector, barrier.getName());
  }

  public Variant with(String setting, String value) {
    Map<String, String> more = new TreeMap<>(settings);
    more.put(setting, value);
    return new Variant(collector, barriers, more, rewrite);
  }

  public Variant rewritten(UnaryOperator<ClassLoader> rewrite) {
    return new Variant(collector, barriers, settings, rewrite);
  }

  public Target target() {
    ClassLoader loader = rewrite.apply(Variant.class.getClassLoader());
    return new Target(
        loader, collector, barriers.stream().map(name -> find(loader, name)).toList(), settings);
  }

  private static NamedBarrier find(ClassLoader loader, String name) {
    try {
      return name.contains(".")
          ? NamedBarrier.of(loader.loadClass(name).asSubclass(Barrier.class))
          : new Catalog(loader).barrier(name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the zoo names a barrier that does not exist", e);
    }
  }
}
