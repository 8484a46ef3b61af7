package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ShippedSetup;
import dev.tricolor.support.internal.text.Suggestions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The system properties that choose a subject. jcstress's launcher passes its own on to its forks.
 *
 * @param collector if empty, each test takes the first collector to which it applies
 * @param barriers names and source files; if empty, the collector's own
 * @param specimen an entry of the zoo in place of both, with "/1" for its first twin
 */
public record SubjectProperties(
    Optional<String> collector,
    List<String> barriers,
    Map<String, String> settings,
    List<String> plugins,
    Optional<String> specimen) {
  /** The resource, if the class path has it, that holds the barriers compiled. */
  private static final String COMPILED = "tricolor-compiled-barriers";

  private static final String PREFIX = "tricolor.";
  private static final String COLLECTOR = PREFIX + "collector";
  private static final String BARRIER = PREFIX + "barrier";
  private static final String PLUGINS = PREFIX + "plugins";
  private static final String ZOO = PREFIX + "zoo";
  private static final String SET = PREFIX + "set.";

  /** For a setup that {@link Rig#choose} has made from these barriers and plug-ins. */
  public static SubjectProperties of(Setup setup, List<String> barriers, List<String> plugins) {
    Map<String, String> settings = new TreeMap<>(setup.settings());
    settings.entrySet().removeAll(Subject.DEFAULTS.entrySet());
    Rig.THREADS.forEach(settings::remove);
    return new SubjectProperties(
        Optional.of(setup.collector()), barriers, settings, plugins, Optional.empty());
  }

  public static SubjectProperties ofCollector(String name) {
    return new SubjectProperties(
        Optional.of(name), List.of(), Map.of(), List.of(), Optional.empty());
  }

  public static SubjectProperties ofSpecimen(String name) {
    return new SubjectProperties(
        Optional.empty(), List.of(), Map.of(), List.of(), Optional.of(name));
  }

  /** A misspelt name is refused, since the tests would pass on some other subject. */
  public static SubjectProperties read(Properties properties) {
    List<String> known = List.of(COLLECTOR, BARRIER, PLUGINS, ZOO, SET + "NAME");
    Map<String, String> settings = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      if (name.startsWith(SET)) {
        settings.put(name.substring(SET.length()), properties.getProperty(name));
      } else if (name.toLowerCase(Locale.ROOT).startsWith(PREFIX)
          && !name.startsWith(PREFIX + "test.")
          && !known.contains(name)) {
        throw Suggestions.unknown("system property", name, known);
      }
    }
    return new SubjectProperties(
        Optional.ofNullable(properties.getProperty(COLLECTOR)),
        Stream.ofNullable(properties.getProperty(BARRIER)).flatMap(Plugins::split).toList(),
        settings,
        Stream.ofNullable(properties.getProperty(PLUGINS)).toList(),
        Optional.ofNullable(properties.getProperty(ZOO)));
  }

  /** The options with which another JVM reads the same. */
  public List<String> options() {
    Map<String, String> values = new LinkedHashMap<>();
    collector.ifPresent(name -> values.put(COLLECTOR, name));
    specimen.ifPresent(name -> values.put(ZOO, name));
    if (!barriers.isEmpty()) {
      values.put(BARRIER, String.join(",", barriers));
    }
    if (!plugins.isEmpty()) {
      values.put(PLUGINS, String.join(File.pathSeparator, plugins));
    }
    settings.forEach((name, value) -> values.put(SET + name, value));
    return values.entrySet().stream()
        .map(each -> "-D" + each.getKey() + "=" + each.getValue())
        .toList();
  }

  /** The setups that these properties allow, the likeliest first. It throws if there is none. */
  public Stream<Setup> candidates() {
    if (specimen.isPresent()) {
      return Stream.of(Zoo.variant(specimen.get()))
          .map(setup -> Rig.withoutThreads(setup.with(Subject.DEFAULTS).with(settings)));
    }
    Plugins loaded = Plugins.along(plugins);
    Catalog catalog = Catalog.shared(loaded.loader());
    List<NamedBarrier> chosen =
        compiled(loaded)
            .orElseGet(
                () -> barriers.stream().map(each -> Catalog.barrierCalled(each, loaded)).toList());
    return Rig.candidates(catalog, collector, chosen, settings, Subject.DEFAULTS);
  }

  /**
   * Spares each fork the compiler, which takes longer than a short test, and keeps an edit during
   * the run from reaching it.
   *
   * @param setup one of the candidates
   * @return a directory for the forks' class path, which is removed when this JVM ends. It is empty
   *     if there is nothing to compile or nowhere to write, and each fork then helps itself.
   */
  public Optional<Path> ship(Setup setup) {
    if (barriers.stream().noneMatch(Plugins::isSource)) {
      return Optional.empty();
    }
    try {
      Path directory = Files.createTempDirectory("tricolor-stress");
      directory.toFile().deleteOnExit();
      directory.resolve(COMPILED).toFile().deleteOnExit();
      Files.write(directory.resolve(COMPILED), new ShippedSetup(setup, List.of()).bytes());
      return Optional.of(directory);
    } catch (IOException unwritable) {
      return Optional.empty();
    }
  }

  private Optional<List<NamedBarrier>> compiled(Plugins loaded) {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(COMPILED)) {
      return in == null
          ? Optional.empty()
          : Optional.of(ShippedSetup.of(in.readAllBytes()).unpack(loaded).barriers());
    } catch (IOException | ClassNotFoundException e) {
      throw new BadInputException("cannot read the compiled barriers: " + e, e);
    }
  }
}
