package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.Collection;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.execution.Execution;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.execution.Witness;
import dev.tricolor.stress.internal.explorer.generate.Repertoire;
import dev.tricolor.stress.internal.explorer.generate.Smallest;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Carriers;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizing;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Runs the executions of one search, and counts them. */
public final class TrialRunner implements AutoCloseable {
  private final ProbedSetup subject;
  private final Witness witness;
  private final Carriers carriers = new Carriers();
  private final AtomicLong started = new AtomicLong();
  private long executions;
  private boolean busyLoads;

  public TrialRunner(ProbedSetup subject) {
    this(subject, Witness.NONE);
  }

  /** The witness follows every execution of the search. */
  public TrialRunner(ProbedSetup subject, Witness witness) {
    this.subject = subject;
    this.witness = witness;
  }

  public ProbedSetup subject() {
    return subject;
  }

  /** Those whose starting heap could be built. */
  public long executions() {
    return executions;
  }

  /** As {@link #traits} has found. */
  boolean hasBusyLoads() {
    return busyLoads;
  }

  /** Any thread may ask. */
  long started() {
    return started.get();
  }

  public TrialOutcome run(Trial trial, MemoryModel model, Chooser chooser, Conflicts conflicts) {
    started.incrementAndGet();
    TrialOutcome outcome =
        new Execution(subject, trial, model, carriers, witness).run(chooser, conflicts);
    executions += outcome.fits() ? 1 : 0;
    return outcome;
  }

  /** Follows a schedule. It is no part of the search, and is not counted. */
  public TrialOutcome watch(
      Trial trial, MemoryModel model, List<Decision> choices, Witness witness) {
    started.incrementAndGet();
    return new Execution(subject, trial, model, carriers, witness)
        .run(new Script(choices), conflictsFor(trial));
  }

  public static Conflicts conflictsFor(Trial trial) {
    return new Conflicts(trial.sizing().arenaBytes());
  }

  /** Sees what the collector does when it is asked for a young and a concurrent collection. */
  Repertoire traits(Sizing sizing) {
    boolean[] seen = new boolean[2];
    Scenario probe =
        Smallest.programs(new Repertoire(false, false, false, false))
            .get(0)
            .withCollections(List.of(Collect.YOUNG, Collect.CONCURRENT), List.of());
    watch(
        new Trial(probe.withHeap(probe.nodes(), List.of()), sizing),
        MemoryModel.SC,
        List.of(),
        new Witness() {
          @Override
          public void on(GcEvent event) {
            seen[0] |=
                event instanceof GcEvent.Pause pause && pause.name().startsWith(Collection.YOUNG);
            seen[1] |= event instanceof GcEvent.Phase phase && phase.concurrent();
          }
        });
    Machine machine = subject.measure(sizing.settings());
    boolean marks =
        machine.arena().extents().stream().anyMatch(each -> each.name().equals("marking flag"));
    busyLoads = seen[1] && !machine.barriers().ofType(LoadBarrier.class).isEmpty();
    return new Repertoire(
        seen[0],
        seen[1],
        marks && machine.barriers().protocol().roots() != Protocol.Roots.RESCAN,
        busyLoads);
  }

  @Override
  public void close() {
    carriers.close();
  }
}
