package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import dev.tricolor.stress.model.MemoryModel;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The instrumented copy of Tricolor and of the plug-ins that one check runs. A layer that no change
 * reaches serves all checks, so the JIT compiles it once.
 */
public final class Mirrors {
  private static final Map<Boolean, Mirrors> UNCHANGED = new ConcurrentHashMap<>();

  /** Several searches of one change often follow each other. */
  private static final AtomicReference<@Nullable Mirrors> LAST = new AtomicReference<>();

  private final boolean dependencies;
  private final List<Change> changes;
  private final Optional<Mirrors> unchanged;
  private final Map<Class<?>, Instrumenter.Instrumented> classFiles = new ConcurrentHashMap<>();
  private final Mirror runtime;
  private final Mirror collectors;

  /** Plug-ins that are loaded once, with static fields of their own. */
  public final class PlugIns {
    private final Map<ClassLoader, Mirror> mirrors = new ConcurrentHashMap<>();

    public Class<?> copyOf(Class<?> original) {
      return homeOf(original).<Class<?>>map(home -> home.copyOf(original)).orElse(original);
    }

    /** The numbers of the lines of each class that is loaded, from any layer. */
    Map<String, BitSet> lines() {
      Map<String, BitSet> lines = new TreeMap<>(runtime.lines());
      lines.putAll(collectors.lines());
      mirrors.values().forEach(mirror -> lines.putAll(mirror.lines()));
      return lines;
    }

    private Optional<Mirror> homeOf(Class<?> type) {
      return Layer.of(type) != Layer.PLUG_INS
          ? builtInHomeOf(type)
          : Optional.of(
              mirrors.computeIfAbsent(
                  type.getClassLoader(),
                  source -> new Mirror(source, this::homeOf, Mirrors.this::classFileOf)));
    }
  }

  @SuppressWarnings("this-escape") // The mirrors only keep the references.
  private Mirrors(boolean dependencies, List<Change> changes, Optional<Mirrors> unchanged) {
    this.dependencies = dependencies;
    this.changes = changes;
    this.unchanged = unchanged;
    this.runtime = layer(Layer.RUNTIME, base -> base.runtime);
    this.collectors = layer(Layer.COLLECTORS, base -> base.collectors);
  }

  /** Only ARM needs to know the dependencies between loads. */
  public static Mirrors of(MemoryModel weakest, List<Change> changes) {
    boolean dependencies = weakest == MemoryModel.ARM;
    Mirrors base =
        UNCHANGED.computeIfAbsent(
            dependencies, unused -> new Mirrors(dependencies, List.of(), Optional.empty()));
    Mirrors last = LAST.get();
    if (last == null || last.dependencies != dependencies || !last.changes.equals(changes)) {
      last = new Mirrors(dependencies, changes, Optional.of(base));
      LAST.set(last);
    }
    return last;
  }

  public PlugIns loadPlugIns() {
    return new PlugIns();
  }

  /** With the changes, and no instrumentation. */
  byte[] changed(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    String name = type.getName();
    return RewritingLoader.read(loader instanceof Change.Source ? Layer.OWN : loader, name)
        .map(file -> Change.apply(changes, name, file))
        .orElseThrow(
            () -> new BadInputException(name + " cannot be checked: it has no class file"));
  }

  private Mirror layer(Layer layer, Function<Mirrors, Mirror> part) {
    boolean reached =
        changes.stream().anyMatch(each -> Layer.ofBuiltIn(each.className()).compareTo(layer) <= 0);
    return unchanged
        .filter(base -> !reached)
        .map(part)
        .orElseGet(() -> new Mirror(Layer.OWN, this::builtInHomeOf, this::classFileOf));
  }

  private Optional<Mirror> builtInHomeOf(Class<?> type) {
    return switch (Layer.of(type)) {
      case RUNTIME -> Optional.of(runtime);
      case COLLECTORS -> Optional.of(collectors);
      case SHARED, PLUG_INS -> Optional.empty();
    };
  }

  private Instrumenter.Instrumented classFileOf(Class<?> type) {
    boolean common =
        Layer.OWN.equals(type.getClassLoader())
            && changes.stream().noneMatch(each -> each.className().equals(type.getName()));
    if (common && unchanged.isPresent()) {
      return unchanged.get().classFileOf(type);
    }
    Instrumenter.Instrumented known = classFiles.get(type);
    if (known == null) {
      known =
          new Instrumenter(
                  Layer.additionsTo(type.getName(), dependencies), name -> find(type, name))
              .instrument(changed(type));
      classFiles.put(type, known);
    }
    return known;
  }

  /** A class that another one names. */
  static Optional<Class<?>> find(Class<?> user, String name) {
    try {
      return Optional.of(Class.forName(name.replace('/', '.'), false, user.getClassLoader()));
    } catch (ClassNotFoundException absent) {
      // The code that names it will fail if it ever runs.
      return Optional.empty();
    }
  }
}
