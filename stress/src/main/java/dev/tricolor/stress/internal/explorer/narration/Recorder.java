package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.execution.Locals;
import dev.tricolor.stress.internal.explorer.execution.Population;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.internal.explorer.trial.BarrierLines;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one execution into moments, each with a snapshot. */
final class Recorder implements Witness {
  static final String PAUSES = "pauses: ";
  private static final String WAITS = "waits in the store buffer";

  /** A livelock has more accesses than anyone will read. */
  private static final int MAX_MOMENTS = 8000;

  /** Frames that only pass an access on. */
  private static final Pattern PLUMBING =
      Pattern.compile(
          "dev\\.tricolor\\.(stress\\.internal\\.explorer\\.(narration|schedule)\\."
              + "|stress\\.internal\\.explorer\\.execution\\.Unseen|runtime\\.internal\\.(object|memory)\\.|gc\\.Bitmap).*");

  final Atlas atlas;
  final List<Moment> moments = new ArrayList<>();

  /** The heap as the race began. */
  @Nullable Snapshot beginning;

  private final BarrierLines barrierLines;
  private final Scheduler scheduler;
  private final Scenario scenario;
  private final Painter painter;
  private final Phrases phrases;
  private final Map<Integer, Op> performing = new HashMap<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Freeing> freeings = new ArrayList<>();
  private final BitSet marked = new BitSet();

  /** By the time at which a store reached memory: the moment at which it did. */
  private final Map<Integer, Integer> arrivals = new HashMap<>();

  /** For the next moment. */
  private int misses = Moment.FRESH;

  /** A part of the heap that was freed, and the moment that tells of it. */
  private record Freeing(Range part, int position) {}

  /** A store in a buffer. */
  private record Waiting(int thread, long address, Moment.Role role, String action) {}

  Recorder(
      BarrierLines barrierLines, Scheduler scheduler, Population population, List<Locals> locals) {
    this.barrierLines = barrierLines;
    this.scheduler = scheduler;
    this.scenario = population.scenario();
    this.atlas = new Atlas(population, scheduler.words(), locals);
    this.painter = new Painter(atlas);
    this.phrases = new Phrases(scenario, atlas, painter);
  }

  /** The slot that a thread is in the middle of using, if any. */
  Optional<String> slotInUse(String thread) {
    return performing.entrySet().stream()
        .filter(each -> scheduler.nameOf(each.getKey()).equals(thread))
        .map(Map.Entry::getValue)
        .filter(op -> op.writesSlots() || op.kind() == Op.Kind.LOAD)
        .findAny()
        .map(op -> scenario.slotName(op.node(), op.slot()));
  }

  Snapshot snapshot() {
    return painter.snapshot(
        waiting.stream()
            .filter(store -> store.role() != Moment.Role.ROUTINE)
            .map(store -> new Snapshot.Buffered(scheduler.nameOf(store.thread), store.action))
            .toList());
  }

  @Override
  public void heapBuilt() {
    atlas.refresh();
  }

  @Override
  public void raceBegan() {
    atlas.refresh();
    IntStream.range(0, scenario.nodes().size())
        .forEach(node -> marked.set(node, painter.isMarked(node)));
    beginning = snapshot();
  }

  @Override
  public void inspecting(String pause, boolean isFirst) {
    atlas.refresh();
    if (beginning != null && isFirst) {
      tell(Moment.Role.PAUSE, PAUSES + pause);
    }
  }

  @Override
  public void resumed() {
    if (atlas.machine.world().isStopped()) {
      tell(Moment.Role.OPERATION, "leaves its safe region, though the pause is not over");
    }
  }

  @Override
  public void began(Op op) {
    atlas.refresh();
    performing.put(scheduler.currentThread(), op);
    if (!isToldAfterwards(op)) {
      tell(Moment.Role.OPERATION, phrases.of(op, 0));
    }
  }

  @Override
  public void ended(Op op, int result) {
    atlas.refresh();
    performing.remove(scheduler.currentThread());
    if (op.born() != Op.NULL) {
      painter.scanned(op.born());
    }
    if (isToldAfterwards(op)) {
      tell(Moment.Role.OPERATION, phrases.of(op, result));
    }
  }

  private static boolean isToldAfterwards(Op op) {
    return op.born() != Op.NULL || op.kind() == Op.Kind.DROP || op.kind() == Op.Kind.DEQUEUE;
  }

  @Override
  public void missed(int time) {
    misses = arrivals.getOrDefault(time, Moment.UNTOLD);
  }

  @Override
  public void freed(Range part) {
    if (moments.size() <= MAX_MOMENTS) {
      List<String> names = atlas.onceIn(part);
      freeings.add(new Freeing(part, moments.size()));
      tell(
          Moment.Role.COLLECTOR,
          names.isEmpty()
              ? "frees a part of the heap"
              : "frees the place of " + String.join(", ", names));
    }
  }

  @Override
  public void usedFreed(long address) {
    freeings.stream()
        .filter(freeing -> freeing.part.contains(address))
        .reduce((earlier, later) -> later)
        .ifPresent(
            last ->
                moments.set(last.position, moments.get(last.position).as(Moment.Role.OPERATION)));
  }

  private void tell(Moment.Role role, String action) {
    if (!action.isEmpty()) {
      add(scheduler.currentThread(), role, Effect.READ, 0, action, "");
    }
  }

  @Override
  public void accessed(int thread, Effect effect, long address, int width, long value) {
    if (effect == Effect.DRAINED) {
      drained(thread, address);
      return;
    } else if (moments.size() > MAX_MOMENTS) {
      return;
    } else if (width > 1 && effect != Effect.BUFFERED && atlas.roleAt(address) == TableRole.CARDS) {
      // Of a word of cards, the story has the first that has objects.
      int card =
          IntStream.range(0, width)
              .filter(i -> !painter.nodesOnCard(address + i).isEmpty())
              .findFirst()
              .orElse(0);
      accessed(thread, effect, address + card, 1, (value >>> (Byte.SIZE * card)) & 0xFF);
      return;
    }
    boolean writes = effect != Effect.READ;
    if (writes) {
      atlas.refresh();
    } else if (atlas.roleAt(address) == TableRole.TYPE_SHAPES && misses == Moment.FRESH) {
      return;
    }
    StackTraceElement[] stack = new Throwable().getStackTrace();
    Optional<String> place = barrierLines.placeIn(stack);
    Optional<Atlas.Cell> cell = atlas.cellAt(address);
    Op op = performing.get(thread);
    Moment.Role role = roleOf(op, cell, address, place.isPresent(), stack);
    String action =
        op != null
                && cell.isPresent()
                && (role == Moment.Role.OPERATION || role == Moment.Role.ELEMENT)
            ? phrases.of(op, cell.get(), writes, value)
            : phrases.of(new Touch(address, width, writes, value), op);
    if (role == Moment.Role.COLLECTOR && !writes) {
      cell.filter(each -> each.slot() >= 0)
          .ifPresent(
              slot -> painter.found(slot.node(), atlas.population.nodeAt(atlas.decode(value))));
      cell.filter(each -> each.slot() == scenario.node(each.node()).slots() - 1)
          .ifPresent(last -> painter.scanned(last.node()));
    }
    String note =
        place.orElse(
            role == Moment.Role.COLLECTOR || role == Moment.Role.BARRIER ? caller(stack) : "");
    if (effect == Effect.BUFFERED) {
      note = note.isEmpty() ? WAITS : note + "; " + WAITS;
    }
    add(thread, role, effect, address, action, note);
    if (writes) {
      noteMarks(thread, value != 0 && atlas.roleAt(address) == TableRole.MARK_BITS);
    }
  }

  private Moment.Role roleOf(
      @Nullable Op op,
      Optional<Atlas.Cell> cell,
      long address,
      boolean inBarrier,
      StackTraceElement[] stack) {
    if (inBarrier) {
      // An object has no name until the operation that makes it has ended.
      boolean unborn =
          op != null && op.born() != Op.NULL && cell.isEmpty() && atlas.extentAt(address).isEmpty();
      boolean routine =
          unborn
              || cell.map(each -> each.slot() == Atlas.Cell.HEADER).orElse(false)
              || isBookkeeping(address, stack);
      return routine ? Moment.Role.ROUTINE : Moment.Role.BARRIER;
    } else if (op != null && op.usesDeque()) {
      return Moment.Role.BARRIER;
    } else if (op == null || cell.isEmpty() || cell.get().slot() == Atlas.Cell.HEADER) {
      return Moment.Role.COLLECTOR;
    }
    return switch (op.kind()) {
      case COPY, FILL -> Moment.Role.ELEMENT;
      case WRITE_ALL, CLEAR -> Moment.Role.ROUTINE;
      default ->
          op.isAccess() && op.kind() != Op.Kind.LOCK
              ? Moment.Role.OPERATION
              : Moment.Role.COLLECTOR;
    };
  }

  /**
   * Whether a barrier's access is one that the collector's parts make whatever the barrier does.
   */
  private boolean isBookkeeping(long address, StackTraceElement[] stack) {
    return switch (atlas.roleAt(address)) {
      case LOG_CURSORS, MARKING_FLAG -> true;
      case MARK_BITS ->
          Arrays.stream(stack).anyMatch(frame -> frame.getMethodName().equals("shade"));
      // Such as the flag that says that objects are being evacuated, or the room for a copy.
      case OTHER, FRAMES ->
          atlas.cellAt(address).isEmpty()
              && !barrierLines.placeIn(stack).equals(Optional.of(caller(stack)));
      default -> false;
    };
  }

  private void drained(int thread, long address) {
    for (int i = 0; i < waiting.size(); i++) {
      Waiting store = waiting.get(i);
      if (store.thread() == thread && store.address() == address) {
        waiting.remove(i);
        String what = store.action.replaceFirst("^(sets|makes) ", "");
        what =
            what.replaceFirst(
                "^(logs|writes|forwards|precleans|asks|takes) .*", "the store that $0");
        add(thread, store.role(), Effect.DRAINED, address, what + " reaches memory", "");
        return;
      }
    }
  }

  /** A store that sets some marks and clears another has lost an update. */
  private void noteMarks(int thread, boolean setsMarks) {
    for (int node = 0; node < scenario.nodes().size(); node++) {
      if (painter.isMarked(node) && !marked.get(node)) {
        String action = "marks " + scenario.nameOf(node);
        add(thread, Moment.Role.MILESTONE, Effect.READ, 0, action, "");
      } else if (!painter.isMarked(node) && marked.get(node) && setsMarks) {
        add(
            thread,
            Moment.Role.OPERATION,
            Effect.READ,
            0,
            "erases the mark of " + scenario.nameOf(node),
            "");
      }
      marked.set(node, painter.isMarked(node));
    }
  }

  private void add(
      int thread, Moment.Role role, Effect effect, long address, String action, String note) {
    if (effect == Effect.BUFFERED) {
      waiting.add(new Waiting(thread, address, role, action));
    }
    Story.Step step = new Story.Step(scheduler.nameOf(thread), action, note, snapshot());
    int choices = scheduler.choices().size();
    if (effect == Effect.WRITTEN || effect == Effect.DRAINED) {
      arrivals.putIfAbsent(scheduler.time(), moments.size());
    }
    boolean inHeap = atlas.machine.heap().contains(address) || atlas.cellAt(address).isPresent();
    moments.add(
        new Moment(
            thread, role, effect, address, inHeap, atlas.roleAt(address), choices, misses, step));
    misses = Moment.FRESH;
  }

  private static String caller(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> frame.getClassName().startsWith("dev.tricolor."))
        .filter(frame -> !PLUMBING.matcher(frame.getClassName()).matches())
        .findFirst()
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
