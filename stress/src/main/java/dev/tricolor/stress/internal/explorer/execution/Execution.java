package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.Inspector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conditions;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.FieldRace;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledThreads;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.schedule.Stuck;
import dev.tricolor.stress.internal.explorer.schedule.Words;
import dev.tricolor.stress.internal.explorer.trial.BarrierLines;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a trial on a fresh heap: the real mutator API, barriers and collector, under the
 * scheduler. Thread 0 builds the starting heap, asks for the collections, and audits the result.
 */
final class Execution implements GcListener {
  private static final long BASE_STEPS = 100_000;
  private static final long STEPS_PER_BYTE = 40;

  private final Setup setup;
  private final BarrierLines barrierLines;
  private final Conditions conditions;
  private final Trial trial;
  private final Scenario scenario;
  private final Scheduler scheduler;
  private final ScheduledMemory memory;
  private final List<Actor> actors = new ArrayList<>();
  private Witness witness;
  private @Nullable FinalizerOps finalizer;
  private boolean built;
  private boolean startsAtRest;
  private boolean collects;
  private long digest;

  Execution(
      Setup setup, BarrierLines barrierLines, Trial trial, Conditions conditions, Witness witness) {
    Sizing sizing = trial.sizing();
    this.setup = setup;
    this.barrierLines = barrierLines;
    this.conditions = conditions;
    this.trial = trial;
    this.scenario = trial.scenario();
    this.witness = witness;
    this.scheduler =
        new Scheduler(
            conditions,
            new Words(sizing.arenaBytes()),
            "collector",
            BASE_STEPS + STEPS_PER_BYTE * sizing.arenaBytes());
    this.memory = new ScheduledMemory(scheduler, sizing.heap());
  }

  TrialOutcome run(Chooser chooser) {
    Optional<Throwable> failure = scheduler.run(() -> perform(chooser));
    if (failure.orElse(null) instanceof BadInputException refusal) {
      throw refusal;
    } else if (failure.orElse(null) instanceof OutOfMemoryError hostIsFull) {
      throw hostIsFull;
    }
    boolean fits = built || !(failure.orElse(null) instanceof HeapExhaustedException);
    return new TrialOutcome(
        failure.filter(thrown -> fits).map(this::explain),
        scheduler.choices(),
        fits,
        startsAtRest,
        digest);
  }

  @Override
  public void on(GcEvent event) {
    collects |= event instanceof GcEvent.Collected;
    witness.on(event);
  }

  private void perform(Chooser chooser) {
    ScheduledThreads threads = new ScheduledThreads(scheduler);
    HeapRuntime runtime =
        new HeapRuntime(
            setup.withOnly(trial.sizing().settings()).withListeners(List.of(this)),
            memory,
            threads);
    Machine machine = runtime.machine();
    machine
        .world()
        .inspectWith(new Inspection(new Verifier(machine), scheduler, this::wantsInspection));
    Optional<DequeOps> deque =
        scenario.has(Op::usesDeque) ? Optional.of(new DequeOps(machine)) : Optional.empty();
    machine.start();
    Population population = new Population(scenario, runtime, memory, this::finalizeNode);
    Oracle oracle = new Oracle(population);
    finalizer = new FinalizerOps(oracle, actors);
    Mutator driver = populate(runtime, threads, oracle, deque);
    Participant self = ((MutatorThread) driver).participant();

    steer(conditions.conflicts(), machine);
    startsAtRest =
        scheduler.unscheduled(
            () -> machine.registered(Cycle.class).stream().allMatch(Cycle::isIdle));
    scheduler.beginRace(new Scheduler.Race(chooser, witness, machine.world()::isStopped));
    witness.raceBegan();
    int op = 0;
    for (Collect kind : scenario.cycles()) {
      scheduler.boundary(++op, () -> {});
      driver.collect(kind);
    }
    scheduler.boundary(++op, null);
    scheduler.endRest();
    driver.enterSafeRegion();
    scheduler.join(this::areActorsFinished);
    driver.leaveSafeRegion();
    scheduler.endChoices();

    for (Collect kind : scenario.afterwards()) {
      awaitFinalizers(driver);
      driver.collect(kind);
    }
    awaitFinalizers(driver);
    int classes = scenario.has(Node.Kind.INSTANCE) ? runtime.classes().loaded(driver) : 0;
    Supplier<Long> audit =
        () -> {
          deque.ifPresent(DequeOps::audit);
          return new Audit(oracle).run(actors, collects && scenario.endsQuietly(), classes);
        };
    machine.world().observe(self, () -> digest = scheduler.unscheduled(audit));
  }

  private void awaitFinalizers(Mutator driver) {
    if (scenario.has(Node.Kind.FINALIZABLE)) {
      driver.awaitFinalizers();
    }
  }

  private void finalizeNode(Mutator mutator, long object) {
    Objects.requireNonNull(finalizer).run(mutator, object);
  }

  /** Attaches the mutators and builds the heap. It returns the mutator of thread 0. */
  private Mutator populate(
      HeapRuntime runtime, ScheduledThreads threads, Oracle oracle, Optional<DequeOps> deque) {
    Population population = oracle.population;
    for (int i = 0; i < scenario.routines().size(); i++) {
      Actor actor = new Actor(i, runtime::attach, scheduler, oracle, deque);
      actors.add(actor);
      scheduler.spawn(scenario.mutatorName(i), () -> actor.run(witness), actor);
    }
    // Mutators are threads 1 and up, however many the collector has.
    threads.admit();
    Mutator driver = runtime.attach();
    driver.enterSafeRegion();
    if (witness instanceof HeapWitness inside) {
      witness =
          new UnseenWitness(
              inside.opened(
                  scheduler, population, actors.stream().map(actor -> actor.locals).toList()));
    }
    actors.subList(1, actors.size()).forEach(Actor::standBy);
    Actor builder = actors.get(0);
    new StartingHeap(population, scenario, builder.mutator, builder.locals).build(actors, witness);
    built = true;
    builder.standBy();
    driver.leaveSafeRegion();
    return driver;
  }

  private boolean wantsInspection(Inspector.Checkpoint when) {
    witness.inspecting(when.pause(), when.isFirst());
    return built || conditions.thorough();
  }

  private void steer(Conflicts conflicts, Machine machine) {
    conflicts.favour(machine.heap().start(), machine.heap().end());
    actors.forEach(actor -> conflicts.addRequestWord(actor.participant().pollWord()));
    for (Range frames : machine.arena().rangesOf(TableRole.FRAMES)) {
      conflicts.disfavour(frames.start(), frames.end());
    }
  }

  private boolean areActorsFinished() {
    for (Actor actor : actors) {
      if (!actor.finished) {
        return false;
      }
    }
    return true;
  }

  private Fault explain(Throwable thrown) {
    String thread = scheduler.failedThread();
    String message = String.valueOf(thrown.getMessage());
    // The finalizer's thread wraps what a finalizer throws.
    if (thrown instanceof HeapFault && thrown.getCause() instanceof Violation cause) {
      return explain(cause);
    } else if (thrown instanceof Violation violation) {
      return new Fault(violation.kind, thread, violation.address, violation.node, message, "");
    } else if (thrown instanceof FieldRace race) {
      return new Fault(Fault.Kind.RACE, thread, 0, Op.NULL, message, race.place());
    }
    Fault.Kind kind = Fault.Kind.EXCEPTION;
    if (thrown instanceof Stuck stuck) {
      kind = stuck.isDeadlock() ? Fault.Kind.DEADLOCK : Fault.Kind.LIVELOCK;
    } else if (Probes.isRunaway(thrown)) {
      kind = Fault.Kind.LIVELOCK;
    } else if (thrown instanceof ScheduledMemory.InvalidAccess) {
      kind = Fault.Kind.INVALID_ACCESS;
    } else if (thrown instanceof HeapFault) {
      kind = Fault.Kind.INVALID_ACCESS;
      message = "finds that " + message;
    } else {
      message = "throws " + thrown;
    }
    return new Fault(
        kind, thread, 0, Op.NULL, message, barrierLines.placeIn(thrown.getStackTrace()).orElse(""));
  }
}
