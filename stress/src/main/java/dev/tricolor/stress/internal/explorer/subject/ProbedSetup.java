package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A setup, loaded for checking. Its barriers are copies with a probe on each line. One that keeps
 * static state is loaded again for every execution, so that no execution sees another's.
 */
public final class ProbedSetup {
  private static final String BUILT_IN = "dev.tricolor.collectors.";

  private final Setup setup;
  private final ClassLoader collectorLoader;
  private final UnaryOperator<byte[]> rewrite;
  private final List<BarrierCode> code;
  private final Set<String> barrierClasses = new HashSet<>();
  private final Instrumenter instrumenter = new Instrumenter();
  private final Map<ClassLoader, Map<String, Optional<byte[]>>> classFiles = new HashMap<>();
  private final String designPackage;
  private final ClassLoader base;

  private final Method begin;
  private final Setup probed;

  public ProbedSetup(Setup setup) {
    this(setup, UnaryOperator.identity());
  }

  /** Each of the {@link #barrierClassFiles} passes through the rewrite before it is loaded. */
  public ProbedSetup(Setup setup, UnaryOperator<byte[]> rewrite) {
    this.rewrite = rewrite;
    this.setup = setup;
    this.collectorLoader = setup.design().getClass().getClassLoader();
    this.code = setup.barriers().stream().map(BarrierCode::new).toList();
    code.forEach(each -> barrierClasses.addAll(each.classes));
    this.designPackage = BarrierCode.prefixOf(setup.design().getClass().getName());
    ClassLoader probes =
        new RewritingLoader(
            collectorLoader,
            collectorLoader,
            Probes.class.getName()::equals,
            name -> RewritingLoader.read(Probes.class.getClassLoader(), name));
    this.base = copying(probes, collectorLoader, this::belongsWithCollector);
    this.probed =
        new Setup(RewritingLoader.copyOf(setup.design(), base), loadBarriers(), setup.settings())
            .unspecialized();
    try {
      this.begin = base.loadClass(Probes.class.getName()).getMethod("begin");

    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the probes cannot be loaded", e);
    }
    coverage();
  }

  /** As it was given, without probes. */
  public Setup setup() {
    return setup;
  }

  /** The heap with these settings and no memory behind it. It throws if they are refused. */
  public Machine measure(Map<String, String> settings) {
    return DryRun.measure(current().withOnly(settings));
  }

  /** For one execution. */
  public Setup fresh(Map<String, String> settings, GcListener listener) {
    reached();
    return current().withOnly(settings).withListeners(List.of(listener));
  }

  /** Keeps a thread that may hold a Java lock from being stopped, which could hang the others. */
  public Chooser restrain(Chooser chooser) {
    if (code.stream().noneMatch(BarrierCode::locks)) {
      return chooser;
    }
    return point -> {
      Decision choice = chooser.choose(point);
      boolean stops =
          choice != null
              && choice.kind() == Decision.Kind.SWITCH
              && point.kind() != Point.Kind.BLOCKED;
      return stops && currentPlace().isPresent() ? null : choice;
    };
  }

  /** The line of a barrier that the calling thread is in. */
  public Optional<String> currentPlace() {
    return placeIn(new Throwable().getStackTrace());
  }

  public Optional<String> placeIn(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> barrierClasses.contains(frame.getClassName()))
        .findFirst()
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber());
  }

  /** What a verdict cannot vouch for. */
  public List<String> warnings() {
    return code.stream().flatMap(each -> each.warnings().stream()).toList();
  }

  public Unreached coverage() {
    code.forEach(each -> each.classes.forEach(name -> classFile(sourceOf(each), name)));
    return Unreached.of(instrumenter.lines, reached());
  }

  /** Whether any execution has reached this line of a barrier. */
  public boolean hasRun(String file, int line) {
    return reached().stream()
        .mapToObj(instrumenter.lines::get)
        .anyMatch(probe -> probe.number() == line && file.equals(probe.file()));
  }

  /** The barriers' records and the classes of their packages that they use, each once. */
  public List<byte[]> barrierClassFiles() {
    List<byte[]> files = new ArrayList<>();
    for (BarrierCode each : code) {
      for (String name : each.classes) {
        RewritingLoader.read(sourceOf(each), name)
            .filter(file -> files.stream().noneMatch(known -> Arrays.equals(known, file)))
            .ifPresent(files::add);
      }
    }
    return files;
  }

  private BitSet reached() {
    try {
      return (BitSet) begin.invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the probes cannot be read", e);
    }
  }

  private Setup current() {
    boolean keepsState = code.stream().anyMatch(BarrierCode::keepsState);
    return keepsState ? probed.withBarriers(loadBarriers()) : probed;
  }

  private List<NamedBarrier> loadBarriers() {
    Map<String, ClassLoader> loaders = new HashMap<>();
    List<NamedBarrier> copies = new ArrayList<>();
    for (NamedBarrier barrier : setup.barriers()) {
      Class<?> type = barrier.type();
      String prefix = BarrierCode.prefixOf(type.getName());
      Predicate<String> inPackage = name -> BarrierCode.prefixOf(name).equals(prefix);
      String key = System.identityHashCode(type.getClassLoader()) + prefix;
      ClassLoader loader =
          isBuiltIn(type)
              ? base
              : loaders.computeIfAbsent(
                  key, unused -> copying(base, type.getClassLoader(), inPackage));
      copies.add(RewritingLoader.copyOf(barrier, loader));
    }
    return copies;
  }

  /** Such a barrier may share package-private parts with the collector, and so needs its loader. */
  private boolean isBuiltIn(Class<?> type) {
    try {
      return belongsWithCollector(type.getName())
          && collectorLoader.loadClass(type.getName()) == type;
    } catch (ClassNotFoundException compiledApart) {
      return false;
    }
  }

  private ClassLoader sourceOf(BarrierCode code) {
    Class<?> type = code.barrier.type();
    return isBuiltIn(type) ? collectorLoader : type.getClassLoader();
  }

  private boolean belongsWithCollector(String name) {
    return name.startsWith(BUILT_IN) || BarrierCode.prefixOf(name).equals(designPackage);
  }

  private ClassLoader copying(ClassLoader parent, ClassLoader source, Predicate<String> owns) {
    return new RewritingLoader(parent, source, owns, name -> classFile(source, name));
  }

  private Optional<byte[]> classFile(ClassLoader source, String name) {
    UnaryOperator<byte[]> probe =
        bytes ->
            barrierClasses.contains(name) ? instrumenter.instrument(rewrite.apply(bytes)) : bytes;
    return classFiles
        .computeIfAbsent(source, unused -> new HashMap<>())
        .computeIfAbsent(name, unused -> RewritingLoader.read(source, name).map(probe));
  }
}
