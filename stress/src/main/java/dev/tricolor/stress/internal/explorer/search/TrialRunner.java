package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.probe.Reached;
import dev.tricolor.stress.internal.explorer.schedule.Carriers;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conditions;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.stress.model.MemoryModel;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Runs executions, one at a time, and counts them. */
public final class TrialRunner implements AutoCloseable {
  private final ProbedSetup subject;
  private final Witness witness;
  private final Carriers carriers = new Carriers();
  private final AtomicLong started = new AtomicLong();
  private Reached reached = new Reached();
  private long executions;

  public TrialRunner(ProbedSetup subject) {
    this(subject, Witness.NONE);
  }

  /** The witness follows every execution that is counted. */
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

  /** Is true once so many more executions have begun. */
  BooleanSupplier after(long count) {
    long end = started() + count;
    return () -> started() >= end;
  }

  /** The lines that have run since the last call. */
  BitSet takeLines() {
    BitSet lines = reached.toBitSet();
    reached = new Reached();
    return lines;
  }

  public TrialOutcome run(
      Trial trial, MemoryModel model, Chooser chooser, Conflicts conflicts, boolean thorough) {
    Conditions conditions = new Conditions(model, carriers, conflicts, reached, thorough);
    TrialOutcome outcome = run(trial, conditions, chooser, witness);
    executions += outcome.fits() ? 1 : 0;
    return outcome;
  }

  /** Follows a schedule. It is no part of the search, and is not counted. */
  public TrialOutcome watch(
      Trial trial, MemoryModel model, List<Decision> choices, Witness witness) {
    Conditions conditions = new Conditions(model, carriers, conflictsFor(trial), reached, true);
    return run(trial, conditions, new Script(choices), witness);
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

  private TrialOutcome run(Trial trial, Conditions conditions, Chooser chooser, Witness witness) {
    started.incrementAndGet();
    return subject.apparatus().run(trial, conditions, subject.restrain(chooser), witness);
  }
}
