package dev.tricolor.stress.internal.explorer.narration;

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
              + "|runtime\\.internal\\.(object|memory)\\.|gc\\.Bitmap).*");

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
  private final BitSet marked = new BitSet();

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

  Snapshot snapshot() {
    return painter.snapshot(
        waiting.stream()
            .filter(store -> store.role() != Moment.Role.ROUTINE)
            .map(store -> new Snapshot.Buffered(scheduler.nameOf(store.thread), store.action))
            .toList());
  }

  @Override
  public void raceBegan() {
    atlas.refresh();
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
  public void began(Op op) {
    atlas.refresh();
    performing.put(scheduler.currentThread(), op);
    if (op.born() == Op.NULL && op.kind() != Op.Kind.DROP) {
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
    if (op.born() != Op.NULL || op.kind() == Op.Kind.DROP) {
      tell(Moment.Role.OPERATION, phrases.of(op, result));
    }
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
    }
    boolean writes = effect != Effect.READ;
    if (writes) {
      atlas.refresh();
    } else if (atlas.roleAt(address) == TableRole.TYPE_SHAPES) {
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
            : phrases.of(address, writes, value, op == null ? Op.NULL : op.node());
    if (role == Moment.Role.COLLECTOR && !writes) {
      cell.filter(each -> each.slot() == scenario.node(each.node()).slots() - 1)
          .ifPresent(last -> painter.scanned(last.node()));
    }
    String note = place.orElse(role == Moment.Role.COLLECTOR ? caller(stack) : "");
    if (effect == Effect.BUFFERED) {
      note = note.isEmpty() ? WAITS : note + "; " + WAITS;
    }
    add(thread, role, effect, address, action, note);
    if (writes) {
      noteMarks(thread);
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
    } else if (op == null || cell.isEmpty() || cell.get().slot() == Atlas.Cell.HEADER) {
      return Moment.Role.COLLECTOR;
    }
    return switch (op.kind()) {
      case ALLOCATE, CHURN, COLLECT, LEAVE, CLONE -> Moment.Role.COLLECTOR;
      case COPY, FILL -> Moment.Role.ELEMENT;
      default -> Moment.Role.OPERATION;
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
      // A control word, such as the flag that says that objects are being evacuated.
      case OTHER ->
          atlas.extentAt(address).filter(e -> e.range().bytes() == Long.BYTES).isPresent();
      default -> false;
    };
  }

  private void drained(int thread, long address) {
    for (int i = 0; i < waiting.size(); i++) {
      Waiting store = waiting.get(i);
      if (store.thread() == thread && store.address() == address) {
        waiting.remove(i);
        String what = store.action.replaceFirst("^(sets|makes) ", "");
        what = what.replaceFirst("^(logs|writes|forwards|precleans|asks) .*", "the store that $0");
        add(thread, store.role(), Effect.DRAINED, address, what + " reaches memory", "");
        return;
      }
    }
  }

  private void noteMarks(int thread) {
    for (int node = 0; node < scenario.nodes().size(); node++) {
      if (painter.isMarked(node) && !marked.get(node)) {
        String action = "marks " + scenario.nameOf(node);
        add(thread, Moment.Role.MILESTONE, Effect.READ, 0, action, "");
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
    moments.add(new Moment(thread, role, effect, address, atlas.roleAt(address), choices, step));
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
