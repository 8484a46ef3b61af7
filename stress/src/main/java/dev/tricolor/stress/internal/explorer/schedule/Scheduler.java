package dev.tricolor.stress.internal.explorer.schedule;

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
  final List<Fiber> fibers = new ArrayList<>();
  Fiber current;
  Observer observer = Observer.NONE;
  boolean over;

  private final Words words;
  private final Carriers carriers;
  private final Progress progress;
  private final List<Decision> taken = new ArrayList<>();
  private final DefaultOrder order = new DefaultOrder(this);
  private final Fiber main;

  private int carriersUsed;
  private @Nullable Race race;
  private @Nullable Throwable failure;
  private String failedThread = "";

  private long slept;

  /** The part of an execution in which choices are made. */
  public record Race(
      Chooser chooser, Conflicts conflicts, Observer observer, BooleanSupplier worldStopped) {}

  /**
   * The calling thread becomes thread 0. More steps in which no operation begins are a livelock.
   */
  // Fibers only keep the reference.
  @SuppressWarnings("this-escape")
  public Scheduler(MemoryModel model, Words words, Carriers carriers, String name, long stepLimit) {
    this.model = model;
    this.words = words;
    this.carriers = carriers;
    this.progress = new Progress(words, stepLimit);
    this.main = new Fiber(this, name, () -> {}, null);
    this.current = main;
    main.carrier = Carrier.ofCurrentThread();
    fibers.add(main);
  }

  /** Runs thread 0 to its end, or to the first failure of any thread, which it returns. */
  public Optional<Throwable> run(Runnable body) {
    runCatching(body);
    over = true;
    return Optional.ofNullable(failure);
  }

  /** Adds a thread and returns its number. One with an idler is a mutator, and starts at rest. */
  public int spawn(String name, Runnable body, @Nullable Idler idler) {
    int id = fibers.size();
    fibers.add(new Fiber(this, name, () -> live(fibers.get(id), body), idler));
    return id;
  }

  public void beginRace(Race race) {
    this.race = race;
    this.observer = race.observer;
  }

  /** From now on, resting mutators go on when nobody else can. */
  public void endRest() {
    order.endRest();
  }

  /** Drains every buffer. The observer stays. */
  public void endChoices() {
    fibers.forEach(fiber -> fiber.buffer.drainAll());
    race = null;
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
    Fiber self = current;
    self.unscheduled++;
    try {
      return code.get();
    } finally {
      self.unscheduled--;
    }
  }

  public void fail(Throwable thrown) {
    if (!over) {
      over = true;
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
    return race != null && race.worldStopped.getAsBoolean();
  }

  /** Whether a store is no more than that: nobody chooses or observes. */
  boolean isQuiet() {
    return race == null && observer == Observer.NONE && !over;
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
      race.conflicts.note(current.id, Words.index(address), mask, writes, isWorldStopped());
    }
  }

  /** Lets others run before a step of the current thread. True if it is a store to be delayed. */
  boolean step(Point.Kind kind, long address, long mask) {
    checkAlive();
    Fiber self = current;
    boolean writes = kind != Point.Kind.LOAD;
    if (self.unscheduled > 0) {
      touch(address, mask, writes);
      return false;
    }
    keepFair(self);
    if (race == null) {
      return false;
    }
    Point point = self.point;
    int word = Words.index(address);
    if (self.accessing) {
      race.conflicts.use(word, mask);
    }
    point.address = address;
    point.mask = mask;
    point.rivals = race.conflicts.note(self.id, word, mask, writes, isWorldStopped());
    boolean request = race.conflicts.isRequestWord(word);
    point.hot = point.rivals != 0 && !request && race.conflicts.isHot(word, mask);
    point.request = request && writes;
    boolean drains = kind == Point.Kind.SYNCHRONIZE && !self.buffer.isEmpty();
    return decide(self, kind, point.rivals != 0 || drains) != null;
  }

  boolean await(BooleanSupplier condition, long nanos) {
    checkAlive();
    long deadline = nanos > Long.MAX_VALUE - now() ? Long.MAX_VALUE : now() + nanos;
    Fiber self = current;
    while (!condition.getAsBoolean()) {
      if (now() >= deadline) {
        return false;
      }
      self.state = Fiber.State.WAITING;
      self.condition = condition;
      self.deadline = deadline;
      keepFair(self);
      giveWay(self);
    }
    return true;
  }

  /** A thread that rests or sleeps can run only if it is woken. */
  boolean canRun(Fiber fiber, boolean woken) {
    return switch (fiber.state) {
      case READY -> true;
      case WAITING ->
          fiber.deadline <= now()
              || (woken && fiber.deadline != Long.MAX_VALUE)
              || askAs(fiber, fiber.condition);
      case RESTING -> woken && askAs(fiber, Objects.requireNonNull(fiber.idler)::mayResume);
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

  private void giveWay(Fiber self) {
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
  private void keepFair(Fiber self) {
    Stuck livelock = progress.step();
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
  private boolean askAs(Fiber fiber, BooleanSupplier question) {
    Fiber self = current;
    current = fiber;
    fiber.unscheduled++;
    try {
      return question.getAsBoolean();
    } finally {
      fiber.unscheduled--;
      current = self;
    }
  }

  private void transfer(Fiber self, Fiber next) {
    progress.turnBegan();
    next.state = Fiber.State.READY;
    if (next != self) {
      boolean ends = self.state == Fiber.State.DONE;
      Carrier carrier = next.carrier != null ? next.carrier : carriers.get(carriersUsed++);
      next.carrier = carrier;
      current = next;
      carrier.give(next.body);
      if (!ends) {
        Objects.requireNonNull(self.carrier).awaitTurn(self.body);
        checkAlive();
      }
    }
  }

  private void live(Fiber self, Runnable body) {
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

  Abort stop(Stuck stuck) {
    fail(stuck);
    return Abort.INSTANCE;
  }
}
