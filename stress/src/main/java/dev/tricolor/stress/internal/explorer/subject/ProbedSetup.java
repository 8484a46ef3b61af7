package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.execution.LoadedSetup;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import dev.tricolor.stress.internal.explorer.narration.Narrator;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import dev.tricolor.stress.internal.explorer.trial.Apparatus;
import dev.tricolor.stress.internal.explorer.trial.BarrierLines;
import dev.tricolor.stress.internal.explorer.trial.Storyteller;
import dev.tricolor.stress.model.MemoryModel;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A setup, loaded for checking: an instrumented copy of its barriers, its collector and the
 * runtime. Barriers that keep static state are loaded again for every execution, so that no
 * execution sees another's. Any threads may use it at once.
 */
public final class ProbedSetup {
  private final Setup setup;
  private final Mirrors mirrors;
  private final Mirrors.PlugIns plugIns;
  private final List<BarrierCode> code;
  private final BarrierLines barrierLines;
  private final Apparatus apparatus;

  /** For searches under this model and stronger ones. */
  public ProbedSetup(Setup setup, MemoryModel weakest) {
    this(setup, weakest, List.of());
  }

  public ProbedSetup(Setup setup, MemoryModel weakest, List<Change> changes) {
    List<Change> all = new ArrayList<>();
    if (setup.design().getClass().getClassLoader() instanceof Change.Source grafts) {
      all.addAll(grafts.changes());
    }
    all.addAll(changes);
    this.setup = setup;
    this.mirrors = Mirrors.of(weakest, all);
    this.plugIns = mirrors.loadPlugIns();
    this.code = setup.barriers().stream().map(BarrierCode::new).toList();
    this.barrierLines =
        new BarrierLines(barrierClasses().map(Class::getName).collect(Collectors.toSet()));
    this.apparatus = assemble(plugIns);
  }

  /** False for a class that only passes accesses on, of which no search knows what has run. */
  public static boolean probesLinesOf(String className) {
    return Layer.additionsTo(className, /* dependencies= */ false)
        .contains(Instrumenter.Addition.LINES);
  }

  /** As it was given, without probes. */
  public Setup setup() {
    return setup;
  }

  /** For one measurement or one execution. */
  public Apparatus apparatus() {
    return code.stream().anyMatch(BarrierCode::keepsState)
        ? assemble(mirrors.loadPlugIns())
        : apparatus;
  }

  /** Follows one execution from inside the copy, and then tells it. */
  public Storyteller narrator() {
    return inside(Narrator.class, Storyteller.class, barrierLines);
  }

  /** An instance of the copy of a class, which has one constructor. It can look into the heap. */
  public <T> T inside(Class<?> type, Class<T> role, Object... arguments) {
    return role.cast(create(plugIns.copyOf(type), arguments));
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
      return stops && barrierLines.placeIn(new Throwable().getStackTrace()).isPresent()
          ? null
          : choice;
    };
  }

  /** What a verdict cannot vouch for. */
  public List<String> warnings() {
    return code.stream().flatMap(each -> each.warnings().stream()).toList();
  }

  /** What lies outside these lines. */
  public Unreached unreached(BitSet reached) {
    barrierClasses().forEach(plugIns::copyOf);
    return Unreached.of(plugIns.lines(), barrierLines.classes(), reached);
  }

  /** The barriers' records and the classes of their packages that they use, with any changes. */
  public List<byte[]> barrierClassFiles() {
    return barrierClasses().map(mirrors::changed).toList();
  }

  private Stream<Class<?>> barrierClasses() {
    return code.stream()
        .flatMap(
            each ->
                each.classes.stream()
                    .flatMap(name -> Mirrors.find(each.barrier.type(), name).stream()))
        .distinct();
  }

  private Apparatus assemble(Mirrors.PlugIns loaded) {
    List<Apparatus.Part> barriers =
        setup.barriers().stream()
            .map(
                each -> new Apparatus.Part(each.name(), each.summary(), loaded.copyOf(each.type())))
            .toList();
    Class<?> design = loaded.copyOf(setup.design().getClass());
    return (Apparatus) create(loaded.copyOf(LoadedSetup.class), design, barriers, barrierLines);
  }

  private Object create(Class<?> type, Object... arguments) {
    try {
      Constructor<?> constructor = type.getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new BadInputException(
          "collector " + setup.collector() + " cannot be loaded: " + cause, cause);
    }
  }
}
