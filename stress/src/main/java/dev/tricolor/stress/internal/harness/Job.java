package dev.tricolor.stress.internal.harness;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.internal.plugin.CompiledSource;
import dev.tricolor.internal.runtime.Catalog;
import dev.tricolor.stress.internal.race.RaceKind;
import dev.tricolor.stress.internal.rig.Subject;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a forked JVM needs in order to rebuild a {@link Subject} and run one race.
 *
 * @param endMillis when to stop sampling, by the wall clock
 */
record Job(
    String race,
    String collector,
    List<BarrierCode> barriers,
    Map<String, String> settings,
    long endMillis)
    implements Serializable {

  /** A barrier's class: by its name if it is on the class path, or else with its file's classes. */
  record BarrierCode(String name, String type, String file, Map<String, byte[]> classes)
      implements Serializable {
    static BarrierCode of(NamedBarrier barrier) {
      String type = barrier.type().getName();
      return barrier.type().getClassLoader() instanceof CompiledSource source
          ? new BarrierCode(barrier.name(), type, source.file().toString(), source.classes())
          : new BarrierCode(barrier.name(), type, "", Map.of());
    }

    NamedBarrier load(ClassLoader loader) throws ClassNotFoundException {
      return new NamedBarrier(
          name,
          "",
          classes.isEmpty()
              ? Class.forName(type, false, loader).asSubclass(Barrier.class)
              : new CompiledSource(Path.of(file), classes, loader).implementationOf(Barrier.class));
    }
  }

  static Job of(RaceKind race, Subject subject, long endMillis) {
    return new Job(
        race.name(),
        subject.design().name(),
        subject.barriers().stream().map(BarrierCode::of).toList(),
        subject.settings(),
        endMillis);
  }

  Subject subject(ClassLoader loader) throws ClassNotFoundException {
    List<NamedBarrier> loaded = new ArrayList<>();
    for (BarrierCode barrier : barriers) {
      loaded.add(barrier.load(loader));
    }
    return new Subject(new Catalog(loader).collector(collector), loaded, settings);
  }
}
