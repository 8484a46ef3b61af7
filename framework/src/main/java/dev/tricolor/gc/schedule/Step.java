package dev.tricolor.gc.schedule;

import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One step of a {@link Cycle}. */
public final class Step {
  /** What a step does. The stress tests race mutators against the steps of a kind. */
  public enum Kind {
    /** It runs with the world stopped. */
    PAUSE,
    /** It runs for each mutator in turn, with only that one stopped. */
    HANDSHAKE,
    /** It traces from grey objects. */
    MARK,
    /** It cleans cards that mutators have dirtied, and scans them. */
    PRECLEAN,
    /** It frees what a marking has not reached. */
    SWEEP,
    /** It copies objects that mutators may be using. */
    EVACUATE,
    /** It replaces references to objects that have moved. */
    UPDATE,
    /** It does any other work beside the mutators. */
    OTHER
  }

  private final Kind kind;
  private final String name;
  final Runnable begin;
  final Predicate<Slice> work;
  final Consumer<GcThread> action;

  /** Whether a mutator should lead the pause. */
  final boolean isShort;

  final @Nullable Gate gate;

  /** What a step waits for, and the cycle that brings that about. */
  record Gate(BooleanSupplier isOpen, Supplier<Cycle> opener) {}

  private Step(
      Kind kind, String name, Runnable begin, Predicate<Slice> work, Consumer<GcThread> action) {
    this(kind, name, begin, work, action, false, null);
  }

  private Step(
      Kind kind,
      String name,
      Runnable begin,
      Predicate<Slice> work,
      Consumer<GcThread> action,
      boolean isShort,
      @Nullable Gate gate) {
    this.isShort = isShort;
    this.gate = gate;
    this.kind = kind;
    this.name = name;
    this.begin = begin;
    this.work = work;
    this.action = action;
  }

  /** Stops the world for the body. */
  public static Step pause(String name, Runnable body) {
    return new Step(Kind.PAUSE, name, body, slice -> true, mutator -> {});
  }

  /**
   * A pause with little to do, which waits for no collector thread. Those are stopped beforehand,
   * and the cycle's own leaves the pause to a running mutator, at its next poll.
   */
  public static Step shortPause(String name, Runnable body) {
    return new Step(Kind.PAUSE, name, body, slice -> true, mutator -> {}, true, null);
  }

  /** Runs the action for each mutator in turn, and flushes it. See {@link World#handshake}. */
  public static Step handshake(Consumer<GcThread> action) {
    return new Step(Kind.HANDSHAKE, "", () -> {}, slice -> true, action);
  }

  /** One list of steps from several, in order. */
  @SafeVarargs
  public static List<Step> concat(List<Step>... parts) {
    List<Step> all = new ArrayList<>();
    for (List<Step> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  /** A handshake with no action: afterwards every mutator has passed a safepoint and is flushed. */
  public static Step handshake() {
    return handshake(mutator -> {});
  }

  /** Runs beside the mutators in one slice, however long. It must not poll. */
  public static Step atOnce(String name, Runnable work) {
    return concurrently(Kind.OTHER, name, work, slice -> true);
  }

  /**
   * Runs beside the mutators, a slice at a time.
   *
   * @param work does a slice, and answers whether the step is complete. It must not poll.
   */
  public static Step concurrently(Kind kind, String name, Predicate<Slice> work) {
    return concurrently(kind, name, () -> {}, work);
  }

  /** The same, with something to do once before the first slice. */
  public static Step concurrently(Kind kind, String name, Runnable begin, Predicate<Slice> work) {
    Step step = new Step(kind, name, begin, work, mutator -> {});
    if (!step.isConcurrent()) {
      throw new IllegalArgumentException("the concurrent step " + name + " cannot be a " + kind);
    }
    return step;
  }

  /**
   * The same step, but it runs only while a condition holds. Whoever finds that it does not hold
   * waits for the other cycle, or drives that if it has no thread.
   *
   * @param isOpen only reads. It turns true as the other cycle moves from step to step. Before a
   *     pause it is tested under the world's lock, and before a slice with no poll in between.
   */
  public Step onlyWhile(BooleanSupplier isOpen, Supplier<Cycle> opener) {
    return new Step(kind, name, begin, work, action, isShort, new Gate(isOpen, opener));
  }

  boolean isOpen() {
    return gate == null || gate.isOpen().getAsBoolean();
  }

  /** What it does. */
  public Kind kind() {
    return kind;
  }

  /** What the log calls it. A handshake has no name. */
  public String name() {
    return name;
  }

  /** Whether it runs beside the mutators. */
  public boolean isConcurrent() {
    return kind != Kind.PAUSE && kind != Kind.HANDSHAKE;
  }
}
