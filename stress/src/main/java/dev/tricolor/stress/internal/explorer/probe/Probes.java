package dev.tricolor.stress.internal.explorer.probe;

import dev.tricolor.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls. Each real thread has one.
 *
 * <p>A <em>taint</em> goes with every primitive value: the time of the latest store on which the
 * value depends through loads. Taints of arguments and results pass through the fields here.
 */
public final class Probes {
  /** How many of a call's primitive arguments keep their taints, counted from the last. */
  public static final int ARGUMENTS = 5;

  private static final String RUNAWAY = "never leaves a loop";
  private static final int MAX_TURNS = 4_000_000;
  private static final Reached UNSEEN = new Reached();
  private static final ThreadLocal<Probes> OF_OTHER_THREADS = ThreadLocal.withInitial(Probes::new);

  // The taints of a call's primitive arguments. The last argument is number 0.
  public int argument0;
  public int argument1;
  public int argument2;
  public int argument3;
  public int argument4;
  public int result;

  /** The highest taint of a value that has gone where taints cannot follow it. */
  private int escaped;

  /** The highest taint of a call's arguments, until an instrumented method takes them. */
  private int unclaimed;

  /** The number of the line that the thread began last. */
  private int line;

  private boolean[] reached = UNSEEN.lines;
  private int turns;
  private @Nullable FieldWatcher watcher;
  private @Nullable Memory memory;

  /** States that were put aside, and beyond the depth some to use again. */
  private final List<Probes> saved = new ArrayList<>(0);

  private int depth;

  /** A thread that finds its probes faster than others do. */
  public static final class ProbedThread extends Thread {
    private Probes probes = new Probes();

    public ProbedThread(Runnable body, String name) {
      super(body, name);
      setDaemon(true);
    }
  }

  /** Is told of each access to a Java field that can change. */
  @FunctionalInterface
  public interface FieldWatcher {
    void accessed(Object holder, int field, boolean writes, int line);
  }

  private Probes() {}

  public static Probes current() {
    Thread thread = Thread.currentThread();
    return thread instanceof ProbedThread own ? own.probes : ofOtherThread();
  }

  /** It keeps {@link #current} short enough for any compiler to inline. */
  private static Probes ofOtherThread() {
    return OF_OTHER_THREADS.get();
  }

  /** The calling thread begins an execution, and forgets all that it did in earlier ones. */
  public static Probes begin(
      Reached reached, @Nullable FieldWatcher watcher, @Nullable Memory memory) {
    Probes fresh = new Probes();
    fresh.reached = reached.lines;
    fresh.watcher = watcher;
    fresh.memory = memory;
    // A new one lies in memory beside what this thread allocates, and not beside another's probes.
    if (Thread.currentThread() instanceof ProbedThread own) {
      own.probes = fresh;
    } else {
      OF_OTHER_THREADS.set(fresh);
    }
    return fresh;
  }

  /** Until {@link #resume}, nothing that the thread does shows in an execution. */
  public static void suspend() {
    Probes own = current();
    own.save();
    own.copy(new Probes());
  }

  public static void resume() {
    current().restore();
  }

  /** Before code that is no part of the thread's own work, though its lines count as run. */
  public void save() {
    if (depth == saved.size()) {
      saved.add(new Probes());
    }
    saved.get(depth++).copy(this);
  }

  public void restore() {
    copy(saved.get(--depth));
  }

  /** For a fence that is added to a barrier, which may have no memory of its own. */
  public static Memory memory() {
    return Objects.requireNonNull(current().memory);
  }

  /** At the start of a method that takes the taints of its arguments. */
  public static Probes enter() {
    Probes own = current();
    own.unclaimed = 0;
    return own;
  }

  public void pass() {
    result = 0;
  }

  public void pass(int last) {
    argument0 = last;
    unclaimed = last;
    result = 0;
  }

  public void pass(int first, int last) {
    argument1 = first;
    argument0 = last;
    unclaimed = Math.max(first, last);
    result = 0;
  }

  public void pass(int first, int second, int last) {
    argument2 = first;
    argument1 = second;
    argument0 = last;
    unclaimed = Math.max(first, Math.max(second, last));
    result = 0;
  }

  public void pass(int first, int second, int third, int last) {
    pass(second, third, last);
    argument3 = first;
    unclaimed = Math.max(unclaimed, first);
  }

  public void pass(int first, int second, int third, int fourth, int last) {
    pass(second, third, fourth, last);
    argument4 = first;
    unclaimed = Math.max(unclaimed, first);
  }

  /** After a call. Arguments that no instrumented method took have escaped. */
  public void returned() {
    if (unclaimed != 0) {
      escape(unclaimed);
      unclaimed = 0;
    }
  }

  /** Every later load of the thread counts as depending on a value with this taint. */
  public void escape(int taint) {
    escaped = Math.max(escaped, taint);
  }

  public int escaped() {
    return escaped;
  }

  public void reach(int line) {
    this.line = line;
    reached[line] = true;
  }

  public int line() {
    return line;
  }

  public static void read(Object holder, Probes own, int field) {
    if (own.watcher != null) {
      own.watcher.accessed(holder, field, false, own.line);
    }
  }

  public static void write(Object holder, Probes own, int field) {
    if (own.watcher != null) {
      own.watcher.accessed(holder, field, true, own.line);
    }
  }

  /** At every backward jump. A loop that makes no step would otherwise hang the search. */
  public void turn() {
    if (++turns > MAX_TURNS) {
      turns = 0;
      throw new IllegalStateException(RUNAWAY);
    }
  }

  /** The thread has made a step, so the scheduler can tell whether it gets anywhere. */
  public void stepped() {
    turns = 0;
  }

  /** Before a call that would end the JVM, and with it the search, without a verdict. */
  @SuppressWarnings("DoNotCallSuggester") // Only instrumented code calls it.
  public static void exit() {
    throw new IllegalStateException("a barrier must not end the JVM");
  }

  public static boolean isRunaway(Throwable thrown) {
    return thrown instanceof IllegalStateException && RUNAWAY.equals(thrown.getMessage());
  }

  private void copy(Probes other) {
    pass(other.argument4, other.argument3, other.argument2, other.argument1, other.argument0);
    result = other.result;
    escaped = other.escaped;
    unclaimed = other.unclaimed;
    line = other.line;
    turns = other.turns;
    reached = other.reached;
    watcher = other.watcher;
    memory = other.memory;
  }
}
