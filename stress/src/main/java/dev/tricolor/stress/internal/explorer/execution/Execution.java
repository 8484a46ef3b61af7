package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Range;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Carriers;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledThreads;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.schedule.Stuck;
import dev.tricolor.stress.internal.explorer.schedule.Words;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Probes;
import dev.tricolor.stress.internal.explorer.subject.Sizing;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One run of a trial on a fresh heap: the real mutator API, barriers and collector, under the
 * scheduler. Thread 0 builds the starting heap, asks for the collections, and audits the result.
 */
public final class Execution implements GcListener {
  private static final long BASE_STEPS = 100_000;
  private static final long STEPS_PER_BYTE = 40;

  private final ProbedSetup subject;
  private final Trial trial;
  private final Scenario scenario;
  private final Scheduler scheduler;
  private final ScheduledMemory memory;
  private final List<Actor> actors = new ArrayList<>();
  private Witness witness;
  private boolean built;
  private boolean collects;
  private long digest;

  public Execution(
      ProbedSetup subject, Trial trial, MemoryModel model, Carriers carriers, Witness witness) {
    Sizing sizing = trial.sizing();
    this.subject = subject;
    this.trial = trial;
    this.scenario = trial.scenario();
    this.witness = witness;
    this.scheduler =
        new Scheduler(
            model,
            new Words(sizing.arenaBytes()),
            carriers,
            "collector",
            BASE_STEPS + STEPS_PER_BYTE * sizing.arenaBytes());
    this.memory = new ScheduledMemory(scheduler, sizing.heap());
  }

  public TrialOutcome run(Chooser chooser, Conflicts conflicts) {
    Optional<Throwable> failure =
        scheduler.run(() -> perform(subject.restrain(chooser), conflicts));
    if (failure.orElse(null) instanceof BadInputException refusal) {
      throw refusal;
    } else if (failure.orElse(null) instanceof OutOfMemoryError hostIsFull) {
      throw hostIsFull;
    }
    boolean fits = built || !(failure.orElse(null) instanceof HeapExhaustedException);
    return new TrialOutcome(
        failure.filter(thrown -> fits).map(this::explain), scheduler.choices(), fits, digest);
  }

  @Override
  public void on(GcEvent event) {
    collects |= event instanceof GcEvent.Collected;
    witness.on(event);
  }

  private void perform(Chooser chooser, Conflicts conflicts) {
    ScheduledThreads threads = new ScheduledThreads(scheduler);
    HeapRuntime runtime =
        new HeapRuntime(subject.fresh(trial.sizing().settings(), this), memory, threads);
    Machine machine = runtime.machine();
    machine
        .world()
        .inspectWith(
            new Inspection(new Verifier(machine), scheduler, when -> witness.inspecting(when)));
    machine.start();
    Population population = new Population(scenario, machine, memory);
    Oracle oracle = new Oracle(population);
    Mutator driver = populate(runtime, threads, population, oracle);
    Participant self = ((MutatorThread) driver).participant();

    steer(conflicts, machine);
    scheduler.beginRace(
        new Scheduler.Race(chooser, conflicts, witness, machine.world()::isStopped));
    witness.raceBegan();
    int op = 0;
    for (Collect kind : scenario.cycles()) {
      scheduler.boundary(++op, () -> {});
      driver.collect(kind);
    }
    scheduler.boundary(++op, null);
    scheduler.endRest();
    self.awaitSafely(this::areActorsFinished);
    scheduler.endChoices();

    scenario.afterwards().forEach(driver::collect);
    Audit audit = new Audit(population, oracle);
    Supplier<Long> check = () -> audit.run(actors, collects && scenario.endsQuietly());
    machine.world().observe(self, () -> digest = scheduler.unscheduled(check));
  }

  /** Attaches the mutators and builds the heap. It returns the mutator of thread 0. */
  private Mutator populate(
      HeapRuntime runtime, ScheduledThreads threads, Population population, Oracle oracle) {
    for (int i = 0; i < scenario.routines().size(); i++) {
      Actor actor = new Actor(i, runtime.attach(), population, scheduler, oracle);
      actors.add(actor);
      scheduler.spawn(scenario.mutatorName(i), () -> actor.run(witness), actor);
    }
    // Mutators are threads 1 and up, however many the collector has.
    threads.admit();
    Mutator driver = runtime.attach();
    driver.enterSafeRegion();
    witness =
        witness.opened(scheduler, population, actors.stream().map(actor -> actor.locals).toList());
    actors.subList(1, actors.size()).forEach(Actor::standBy);
    Actor builder = actors.get(0);
    new StartingHeap(population, scenario, builder.mutator, builder.locals).build(actors);
    built = true;
    builder.standBy();
    driver.leaveSafeRegion();
    return driver;
  }

  private void steer(Conflicts conflicts, Machine machine) {
    conflicts.favour(machine.heap().start(), machine.heap().end());
    actors.forEach(actor -> conflicts.addRequestWord(actor.participant.pollWord()));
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
    if (thrown instanceof Violation violation) {
      return new Fault(violation.kind, thread, violation.address, violation.node, message, "");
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
        kind, thread, 0, Op.NULL, message, subject.placeIn(thrown.getStackTrace()).orElse(""));
  }
}
