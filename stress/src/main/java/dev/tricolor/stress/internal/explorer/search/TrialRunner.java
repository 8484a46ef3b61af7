package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.execution.Execution;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.execution.Witness;
import dev.tricolor.stress.internal.explorer.schedule.Carriers;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Runs the executions of one search, and counts them. */
public final class TrialRunner implements AutoCloseable {
  private final ProbedSetup subject;
  private final Witness witness;
  private final Carriers carriers = new Carriers();
  private final AtomicLong started = new AtomicLong();
  private long executions;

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

  /** The fault that a schedule shows, if any. It is not counted either. */
  public Optional<Finding> follow(Trial trial, MemoryModel model, List<Decision> choices) {
    return Finding.of(trial, model, watch(trial, model, choices, Witness.NONE));
  }

  public static Conflicts conflictsFor(Trial trial) {
    return new Conflicts(trial.sizing().arenaBytes());
  }

  @Override
  public void close() {
    carriers.close();
  }
}
