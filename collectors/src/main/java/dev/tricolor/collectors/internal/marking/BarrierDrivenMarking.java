package dev.tricolor.collectors.internal.marking;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;

/**
 * Tri-colour marking beside the mutators. The barrier, with its {@link Protocol}, is what keeps
 * mutators from hiding a white object behind a black one; this class is sound only if they are.
 */
public final class BarrierDrivenMarking {
  private static final Setting<Protocol.Roots> ROOTS =
      Setting.choice(
              "roots",
              Protocol.Roots.class,
              "when frames are scanned; the default is what the barrier declares")
          .with(Setting.Hint.NEVER_VARIED);
  private static final Setting<Protocol.NewObjects> NEW_OBJECTS =
      Setting.choice(
              "new-objects",
              Protocol.NewObjects.class,
              "their colour during marking; the default is what the barrier declares")
          .with(Setting.Hint.NEVER_VARIED);

  private final Context context;
  private final Marker marker;
  private final Scope scope;
  private final ConcurrentMarking marking;
  private final Protocol.Roots roots;
  private final Protocol.NewObjects newObjects;

  /** Binds the barriers, offering them a {@link Marking} beside these parts. */
  public BarrierDrivenMarking(Context context, Marker marker, Scope scope, Parts parts) {
    this.context = context;
    this.marker = marker;
    this.scope = scope;
    this.marking = new ConcurrentMarking(context, marker.marks(), scope);
    Protocol declared = context.bindBarriers(parts.offer(Marking.class, marking.part())).protocol();
    this.roots = context.settings().get(ROOTS, declared.roots());
    this.newObjects = context.settings().get(NEW_OBJECTS, declared.newObjects());
  }

  /** Whether the protocol trusts the barrier to keep all that the first pause could reach. */
  public boolean isSnapshot() {
    return roots == Protocol.Roots.ONCE;
  }

  /** Whether an object that is allocated now must be marked. */
  public boolean allocatesBlack() {
    return newObjects == Protocol.NewObjects.BLACK && marking.isActive();
  }

  /** The first pause: turns the barriers on, and shades the roots that are due. */
  public void start() {
    marking.start(marker);
    if (roots == Protocol.Roots.PER_THREAD) {
      context.roots().updateGlobal(marker.leader());
    } else {
      marker.shadeRoots();
    }
  }

  /** The steps between the two pauses, given work that calls {@link #mark}. */
  public List<Step> concurrentSteps(Predicate<Slice> mark) {
    List<Step> steps = new ArrayList<>();
    if (roots == Protocol.Roots.PER_THREAD) {
      steps.add(Step.handshake(mutator -> context.roots().updateThread(mutator, marker.leader())));
    }
    steps.add(Step.concurrently(Step.Kind.MARK, "Mark", mark));
    // Flushing the mutators, and tracing from what they held back, leaves little for the remark.
    steps.add(Step.handshake());
    steps.add(Step.concurrently(Step.Kind.MARK, "Preclean", this::takeRegreyed, mark));
    return steps;
  }

  /** Traces from the grey objects and from what barriers have shaded. True if none is left. */
  public boolean mark(Slice slice) {
    marking.takeShaded(marker::shade);
    return marker.drain(slice);
  }

  /** Has an object scanned again, as a barrier would. Any thread may call it. */
  public void regrey(long object) {
    marking.part().rescan(object);
  }

  /**
   * Hands the objects that are to be scanned again to the marker. One outside its scope is scanned
   * here and now, so that the marker never holds the address of an object that may move.
   */
  public void takeRegreyed() {
    marking.takeRegreyed(
        holder -> {
          if (scope.contains(holder)) {
            marker.rescan(holder);
          } else {
            context.objects().forEachSlot(holder, marker.leader()::traceSlot);
          }
        });
  }

  /** The last pause, which turns the barriers off. It returns what {@link Marker#finish} does. */
  public OptionalLong finish() {
    marking.takeShaded(marker::shade);
    takeRegreyed();
    if (roots == Protocol.Roots.RESCAN) {
      marker.shadeRoots();
    }
    OptionalLong reachableBytes = marker.finish();
    marking.end();
    return reachableBytes;
  }

  /** In a pause: turns the barriers off, and forgets what they have logged. */
  public void abandon() {
    marking.abandon();
  }
}
