package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.world.Blueprint;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.schedule.Choice;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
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
 * A target, loaded for checking. Its barriers are copies with a probe on each line. One that keeps
 * static state is loaded again for every execution, so that no execution sees another's.
 */
public final class Subject {
  private static final String BUILT_IN = "dev.tricolor.collectors.";

  private final Target target;
  private final UnaryOperator<byte[]> rewrite;
  private final List<NamedBarrier> originals;
  private final List<BarrierCode> code;
  private final Set<String> barrierClasses = new HashSet<>();
  private final Instrumenter instrumenter = new Instrumenter();
  private final Map<ClassLoader, Map<String, Optional<byte[]>>> classFiles = new HashMap<>();
  private final String designPackage;
  private final ClassLoader base;
  private final CollectorDesign design;
  private final Method begin;
  private final List<NamedBarrier> barriers;

  public Subject(Target target) {
    this(target, UnaryOperator.identity());
  }

  /** Each of the {@link #barrierClassFiles} passes through the rewrite before it is loaded. */
  public Subject(Target target, UnaryOperator<byte[]> rewrite) {
    this.rewrite = rewrite;
    Catalog catalog = new Catalog(target.loader());
    CollectorDesign original = catalog.collector(target.collector());
    this.target = target;
    this.originals =
        target.barriers().isEmpty()
            ? catalog.barriersOf(original, target.settings())
            : target.barriers();
    this.code = originals.stream().map(barrier -> new BarrierCode(barrier.type())).toList();
    code.forEach(each -> barrierClasses.addAll(each.classes()));
    this.designPackage = BarrierCode.prefixOf(original.getClass().getName());
    ClassLoader probes =
        new RewritingLoader(
            target.loader(),
            target.loader(),
            Probes.class.getName()::equals,
            name -> RewritingLoader.read(Probes.class.getClassLoader(), name));
    this.base = copying(probes, target.loader(), this::belongsWithCollector);
    this.barriers = loadBarriers();
    try {
      this.begin = base.loadClass(Probes.class.getName()).getMethod("begin");
      this.design =
          base.loadClass(original.getClass().getName())
              .asSubclass(CollectorDesign.class)
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new BadInputException("collector " + original.name() + " cannot be loaded: " + e, e);
    }
    coverage();
  }

  public Target target() {
    return target;
  }

  public String collector() {
    return design.name();
  }

  public List<String> barrierNames() {
    return originals.stream().map(NamedBarrier::name).toList();
  }

  /** The heap with these settings and no memory behind it. It throws if they are refused. */
  public Machine measure(Map<String, String> settings) {
    return HeapRuntime.measure(
        new Blueprint(design, currentBarriers(), settings, List.of(), false));
  }

  public Blueprint freshBlueprint(Map<String, String> settings, GcListener listener) {
    reached();
    return new Blueprint(design, currentBarriers(), settings, List.of(listener), false);
  }

  /** Keeps a thread that may hold a Java lock from being stopped, which could hang the others. */
  public Chooser restrain(Chooser chooser) {
    if (code.stream().noneMatch(BarrierCode::locks)) {
      return chooser;
    }
    return point -> {
      Choice choice = chooser.choose(point);
      boolean stops =
          choice != null
              && choice.kind() == Choice.Kind.SWITCH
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
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      String barrier = "barrier " + originals.get(i).name();
      if (!code.get(i).staticState().isEmpty()) {
        warnings.add(
            barrier
                + " keeps state outside Memory ("
                + String.join(", ", code.get(i).staticState())
                + "); races on that state are unchecked");
      }
      if (code.get(i).locks()) {
        warnings.add(
            barrier
                + " synchronizes outside Memory, so no thread was stopped inside a hook;"
                + " races within hooks are unchecked");
      }
    }
    return warnings;
  }

  public Unreached coverage() {
    for (int i = 0; i < code.size(); i++) {
      ClassLoader source = sourceOf(originals.get(i).type());
      code.get(i).classes().forEach(name -> classFile(source, name));
    }
    return Unreached.of(instrumenter.lines(), reached());
  }

  /** Whether any execution has reached this line of a barrier. */
  public boolean hasRun(String file, int line) {
    return reached().stream()
        .mapToObj(instrumenter.lines()::get)
        .anyMatch(probe -> probe.number() == line && file.equals(probe.file()));
  }

  /** The barriers' records and the classes of their packages that they use, each once. */
  public List<byte[]> barrierClassFiles() {
    List<byte[]> files = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      for (String name : code.get(i).classes()) {
        RewritingLoader.read(sourceOf(originals.get(i).type()), name)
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

  private List<NamedBarrier> currentBarriers() {
    for (BarrierCode each : code) {
      if (!each.staticState().isEmpty()) {
        return loadBarriers();
      }
    }
    return barriers;
  }

  private List<NamedBarrier> loadBarriers() {
    Map<String, ClassLoader> loaders = new HashMap<>();
    List<NamedBarrier> copies = new ArrayList<>();
    for (NamedBarrier barrier : originals) {
      Class<?> type = barrier.type();
      String prefix = BarrierCode.prefixOf(type.getName());
      ClassLoader loader =
          isBuiltIn(type)
              ? base
              : loaders.computeIfAbsent(
                  System.identityHashCode(type.getClassLoader()) + prefix,
                  unused ->
                      copying(
                          base,
                          type.getClassLoader(),
                          name -> BarrierCode.prefixOf(name).equals(prefix)));
      try {
        copies.add(
            new NamedBarrier(
                barrier.name(),
                barrier.summary(),
                loader.loadClass(type.getName()).asSubclass(Barrier.class)));
      } catch (ClassNotFoundException e) {
        throw new BadInputException("barrier " + barrier.name() + " cannot be loaded: " + e, e);
      }
    }
    return copies;
  }

  /** Such a barrier may share package-private parts with the collector, and so needs its loader. */
  private boolean isBuiltIn(Class<?> type) {
    try {
      return belongsWithCollector(type.getName())
          && target.loader().loadClass(type.getName()) == type;
    } catch (ClassNotFoundException compiledApart) {
      return false;
    }
  }

  private ClassLoader sourceOf(Class<?> type) {
    return isBuiltIn(type) ? target.loader() : type.getClassLoader();
  }

  private boolean belongsWithCollector(String name) {
    return name.startsWith(BUILT_IN) || BarrierCode.prefixOf(name).equals(designPackage);
  }

  private ClassLoader copying(ClassLoader parent, ClassLoader source, Predicate<String> owns) {
    return new RewritingLoader(parent, source, owns, name -> classFile(source, name));
  }

  private Optional<byte[]> classFile(ClassLoader source, String name) {
    return classFiles
        .computeIfAbsent(source, unused -> new HashMap<>())
        .computeIfAbsent(
            name,
            unused ->
                RewritingLoader.read(source, name)
                    .map(
                        bytes ->
                            barrierClasses.contains(name)
                                ? instrumenter.instrument(rewrite.apply(bytes))
                                : bytes));
  }
}
