package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the threads of one execution, one at a time. The running thread makes each decision itself,
 * so there is a hand-off only when another is to run.
 *
 * <p>By default a thread runs until it waits, and then the lowest-numbered one that can does. When
 * none can, a delayed store is drained, or else time passes. Between {@link #beginRace} and {@link
 * #endChoices} a {@link Chooser} may depart from that.
 */
public final class Scheduler {
  private static final long STEP_NANOS = 10;

  final MemoryModel model;
  final Visibility visibility;
  final Waits waits = new Waits(this);
  final List<Fiber> fibers = new ArrayList<>();
  Fiber current;
  Observer observer = Observer.NONE;
  boolean over;

  /**
   * Whether an access is no more than that: nothing is chosen, noted or observed, and no store
   * waits.
   */
  boolean quiet = true;

  /** For the fences that are added to a barrier. {@link ScheduledMemory} sets it. */
  @Nullable Memory memory;

  private final Conditions conditions;

  private final Words words;
  private final Conflicts conflicts;
  private final Progress progress;
  private final List<Decision> taken = new ArrayList<>();
  private final DefaultOrder order = new DefaultOrder(this);
  private final Fiber main;

  private int carriersUsed;
  private boolean raced;
  private @Nullable Race race;
  private @Nullable Throwable failure;
  private String failedThread = "";

  private long slept;

  /** The part of an execution in which choices are made. */
  public record Race(Chooser chooser, Observer observer, BooleanSupplier worldStopped) {}

  /**
   * The calling thread becomes thread 0. More steps in which no operation begins are a livelock.
   */
  // Fibers only keep the reference.
  @SuppressWarnings("this-escape")
  public Scheduler(Conditions conditions, Words words, String name, long stepLimit) {
    this.conditions = conditions;
    this.model = conditions.model();
    this.words = words;
    this.visibility = new Visibility(this, words);
    this.conflicts = conditions.conflicts();
    this.progress = new Progress(words, stepLimit);
    this.main = new Fiber(this, name, () -> {}, null);
    this.current = main;
    main.carrier = Carrier.ofCurrentThread();
    fibers.add(main);
  }

  /** Runs thread 0 to its end, or to the first failure of any thread, which it returns. */
  public Optional<Throwable> run(Runnable body) {
    begin(main);
    runCatching(body);
    over = true;
    quiet = false;
    return Optional.ofNullable(failure);
  }

  /** Adds a thread and returns its number. One with an idler is a mutator, and starts at rest. */
  public int spawn(String name, Runnable body, @Nullable Idler idler) {
    int id = fibers.size();
    fibers.add(new Fiber(this, name, () -> live(fibers.get(id), body), idler));
    visibility.started(fibers.get(id));
    return id;
  }

  public void beginRace(Race race) {
    this.race = race;
    raced = true;
    quiet = false;
    this.observer = race.observer;
    visibility.beginRace(conditions);
    conflicts.beginExecution();
  }

  /** From now on, resting mutators go on when nobody else can. */
  public void endRest() {
    order.endRest();
  }

  /** Drains every buffer. The observer stays. */
  public void endChoices() {
    fibers.forEach(fiber -> fiber.buffer.drainAll());
    race = null;
    visibility.endChoices();
    quiet = observer == Observer.NONE && !conditions.thorough();
  }

  /**
   * The caller is about to begin this operation.
   *
   * @param settle what a mutator does before it rests; null if nothing may be chosen here
   */
  public void boundary(int op, @Nullable Runnable settle) {
    Fiber self = current;
    self.op = op;
    self.access = 0;
    progress.operationBegan();
    if (settle != null && decide(self, Point.Kind.BOUNDARY, true) != null) {
      settle.run();
      self.state = Fiber.State.RESTING;
      giveWay(self);
    }
  }

  /** What the caller touches while this is on is where the search looks hardest. */
  public void setAccessing(boolean accessing) {
    current.accessing = accessing;
  }

  /** Runs code whose accesses are no scheduling points, and which no observer sees. */
  public <T> T unscheduled(Supplier<T> code) {
    List<T> result = new ArrayList<>(1);
    boolean wasQuiet = quiet;
    quiet |= !over && current.buffer.isEmpty();
    try {
      askAs(current, () -> result.add(code.get()));
    } finally {
      quiet = wasQuiet && !over;
    }
    return result.get(0);
  }

  /** Waits for something that the harness does, of which no signal tells. */
  public void join(BooleanSupplier condition) {
    waits.await(condition, Long.MAX_VALUE, /* needsSignal= */ false);
  }

  /** How many stores have reached memory in a race under ARM. */
  public int time() {
    return visibility.time();
  }

  public void fail(Throwable thrown) {
    if (!over) {
      over = true;
      quiet = false;
      failure = thrown;
      failedThread = current.name;
    }
  }

  public String failedThread() {
    return failedThread;
  }

  public int currentThread() {
    return current.id;
  }

  public String nameOf(int thread) {
    return fibers.get(thread).name;
  }

  /** The choices made so far, which reproduce the execution. */
  public List<Decision> choices() {
    return List.copyOf(taken);
  }

  public Words words() {
    return words;
  }

  boolean isWorldStopped() {
    // The field that it reads is no part of any hand-over.
    current.unscheduled++;
    boolean stopped = race != null && race.worldStopped.getAsBoolean();
    current.unscheduled--;
    return stopped;
  }

  /** Makes the step of a quiet access. False if it is not one, or no longer is after the step. */
  boolean quietStep() {
    if (quiet && current.unscheduled == 0) {
      keepFair(current);
    }
    return quiet;
  }

  /** Whether the race is still to come. */
  boolean isOpening() {
    return !raced && !over;
  }

  void checkAlive() {
    if (over) {
      throw Abort.INSTANCE;
    }
  }

  long now() {
    return progress.steps() * STEP_NANOS + slept;
  }

  /** Notes an access that is no step of its own. */
  void touch(long address, long mask, boolean writes) {
    if (race != null) {
      conflicts.note(current.id, Words.index(address), mask, writes, isWorldStopped());
    }
  }

  /** Lets others run before a step. It returns a choice to delay the store, or to load stale. */
  @Nullable Decision step(Point.Kind kind, long address, long mask) {
    checkAlive();
    Fiber self = current;
    boolean writes = kind != Point.Kind.LOAD;
    if (self.unscheduled > 0) {
      touch(address, mask, writes);
      return null;
    }
    keepFair(self);
    if (race == null) {
      return null;
    }
    Point point = self.point;
    int word = Words.index(address);
    if (self.accessing) {
      conflicts.use(word, mask);
    }
    point.address = address;
    point.mask = mask;
    boolean paused = isWorldStopped();
    point.rivals = conflicts.note(self.id, word, mask, writes, paused);
    boolean request = conflicts.isRequestWord(word);
    point.hot = point.rivals != 0 && !request && conflicts.isHot(word, mask);
    point.request = request && writes;
    boolean drains = kind == Point.Kind.SYNCHRONIZE && !self.buffer.isEmpty();
    Decision choice = decide(self, kind, point.rivals != 0 || drains);
    if (point.rivals != 0) {
      conflicts.meet(self.id, word, self.probes.line(), paused);
    }
    return choice;
  }

  /** A thread that rests, sleeps or has had no signal can run only if it is woken. */
  boolean canRun(Fiber fiber, boolean woken) {
    return switch (fiber.state) {
      case READY -> true;
      case WAITING ->
          fiber.deadline <= now()
              || (woken && fiber.deadline != Long.MAX_VALUE)
              || ((woken || fiber.signalled || !fiber.needsSignal)
                  && askAs(fiber, fiber.condition));
      case RESTING -> woken;
      case DONE -> false;
    };
  }

  /** Takes the chooser's choices at a point. It returns one that is left to the caller, or null. */
  private @Nullable Decision decide(Fiber self, Point.Kind kind, boolean conflicts) {
    Point point = self.point;
    self.access++;
    point.kind = kind;
    if (kind == Point.Kind.BOUNDARY || kind == Point.Kind.BLOCKED) {
      point.mask = 0;
      point.rivals = 0;
      point.hot = false;
      point.request = false;
    }
    point.conflicts = conflicts;
    point.resumed = false;
    while (race != null) {
      Decision choice = race.chooser.choose(point);
      if (choice == null) {
        break;
      }
      taken.add(choice);
      if (choice.kind() == Decision.Kind.DRAIN) {
        fibers.get(choice.other()).buffer.drain(choice.index());
      } else if (choice.kind() == Decision.Kind.SWITCH && kind != Point.Kind.BLOCKED) {
        wake(fibers.get(choice.other()));
        transfer(self, fibers.get(choice.other()));
        point.resumed = true;
      } else {
        return choice;
      }
    }
    return null;
  }

  void giveWay(Fiber self) {
    answerSafepoints();
    if (canRun(self, false)) {
      self.state = Fiber.State.READY;
      return;
    }
    Decision choice = decide(self, Point.Kind.BLOCKED, true);
    Fiber next = choice != null ? fibers.get(choice.other()) : order.next();
    wake(next);
    transfer(self, next);
  }

  /** A spin loop ends on real hardware, since stores drain and others run. So it must here. */
  void keepFair(Fiber self) {
    if (progress.step()) {
      shareOut(self);
    }
  }

  private void shareOut(Fiber self) {
    self.probes.stepped();
    Stuck livelock = progress.look();
    if (livelock != null) {
      throw stop(livelock);
    } else if (self.state == Fiber.State.READY && progress.isTurnOver()) {
      fibers.forEach(fiber -> fiber.buffer.drainAll());
      answerSafepoints();
      Fiber next = order.nextInRotation(self);
      wake(next);
      transfer(self, next);
    }
  }

  /** Lets time pass until a sleeper's deadline, unless its wait is over anyway. */
  private void wake(Fiber fiber) {
    if (fiber.state == Fiber.State.WAITING
        && fiber.deadline != Long.MAX_VALUE
        && !canRun(fiber, false)) {
      slept += fiber.deadline - now();
    }
  }

  boolean answerSafepoints() {
    boolean answered = false;
    for (Fiber fiber : fibers) {
      answered |=
          fiber.idler != null && fiber.isIdle() && askAs(fiber, fiber.idler::answerSafepoint);
    }
    return answered;
  }

  /** Runs code that never waits as another thread, with that thread's store buffer. */
  boolean askAs(Fiber fiber, BooleanSupplier question) {
    Fiber self = current;
    Probes probes = Probes.current();
    probes.save();
    current = fiber;
    fiber.unscheduled++;
    try {
      return question.getAsBoolean();
    } finally {
      fiber.unscheduled--;
      current = self;
      probes.restore();
    }
  }

  private void transfer(Fiber self, Fiber next) {
    progress.turnBegan();
    next.state = Fiber.State.READY;
    if (next != self) {
      boolean ends = self.state == Fiber.State.DONE;
      Carrier carrier =
          next.carrier != null ? next.carrier : conditions.carriers().get(carriersUsed++);
      next.carrier = carrier;
      current = next;
      carrier.give(next.body);
      if (!ends) {
        Objects.requireNonNull(self.carrier).awaitTurn(self.body);
        checkAlive();
      }
    }
  }

  private void begin(Fiber self) {
    self.probes =
        Probes.begin(
            conditions.reached(), conditions.thorough() ? visibility::accessedField : null, memory);
  }

  private void live(Fiber self, Runnable body) {
    begin(self);
    boolean ended =
        runCatching(
            () -> {
              body.run();
              self.state = Fiber.State.DONE;
              giveWay(self);
            });
    if (!ended && current == self && failure != null) {
      current = main;
      Objects.requireNonNull(main.carrier).give(main.body);
    }
  }

  private boolean runCatching(Runnable body) {
    try {
      body.run();
      return true;
    } catch (Throwable thrown) {
      fail(thrown);
      return false;
    }
  }

  Abort stop(RuntimeException fault) {
    fail(fault);
    return Abort.INSTANCE;
  }
}
