package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conditions;
import dev.tricolor.stress.internal.explorer.trial.Apparatus;
import dev.tricolor.stress.internal.explorer.trial.BarrierLines;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A setup, inside the instrumented copy. */
public final class LoadedSetup implements Apparatus {
  private final Setup setup;
  private final BarrierLines barrierLines;

  public LoadedSetup(Class<?> design, List<Part> barriers, BarrierLines barrierLines)
      throws ReflectiveOperationException {
    this.barrierLines = barrierLines;
    this.setup =
        new Setup(
                design.asSubclass(CollectorDesign.class).getConstructor().newInstance(),
                barriers.stream().map(LoadedSetup::barrierOf).toList(),
                Map.of())
            .unspecialized();
  }

  @Override
  public Measurement measure(Map<String, String> settings) {
    Machine machine = DryRun.measure(setup.withOnly(settings));
    // An execution may add one, after the heap's own tables.
    var unused = new DequeOps(machine);
    return new Measurement(
        machine.heap(),
        machine.arena().size(),
        machine.settings().effective(),
        repertoireOf(machine));
  }

  @Override
  public TrialOutcome run(Trial trial, Conditions conditions, Chooser chooser, Witness witness) {
    return new Execution(setup, barrierLines, trial, conditions, witness).run(chooser);
  }

  private static NamedBarrier barrierOf(Part part) {
    return new NamedBarrier(part.name(), part.summary(), part.type().asSubclass(Barrier.class));
  }

  private static Repertoire repertoireOf(Machine machine) {
    boolean concurrent = machine.traits().contains(Trait.CONCURRENT);
    return new Repertoire(
        machine.hasYoungCollections(),
        concurrent,
        !machine.registered(Marking.class).isEmpty()
            && machine.barriers().protocol().roots() != Protocol.Roots.RESCAN,
        concurrent && !machine.barriers().ofType(LoadBarrier.class).isEmpty(),
        machine.setup().barriers().stream().anyMatch(LoadedSetup::keepsMarkingState),
        machine.traits().contains(Trait.PARALLEL),
        machine.traits().contains(Trait.MOVES_CONCURRENTLY),
        machine.registered(Cycle.class).size() > 1);
  }

  private static boolean keepsMarkingState(NamedBarrier barrier) {
    return Stream.of(barrier.type().getRecordComponents())
        .map(RecordComponent::getType)
        .toList()
        .containsAll(List.of(Marking.class, SideTable.class));
  }
}
