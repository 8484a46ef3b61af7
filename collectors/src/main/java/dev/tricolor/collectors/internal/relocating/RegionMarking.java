package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Referents;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Strength;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds what is live in a generation, in steps whose pauses read a bounded amount of the heap.
 * Frames, the runtime's root tables, reference objects and finalizers are all dealt with beside the
 * mutators.
 */
public final class RegionMarking {
  private static final Setting<Long> FINAL_WORK =
      Setting.bytes(
              "final-mark-size",
              0,
              1L << 40,
              "bytes that may be marked in the pause that ends a marking; with more left, marking"
                  + " resumes")
          .withSmallValues("8", "16", "32", "64", "128");

  private final Generation generation;
  private final ConcurrentMarking view;
  private final DeadReferents referents;
  private final Marker marker;
  private final long finalWork;

  /**
   * Tells weak loads what a finished marking has not reached.
   *
   * @param clearing a word that is set, in pauses, while the marks are the verdict
   */
  private record DeadReferents(Memory memory, long clearing, Marking marking, ObjectModel objects)
      implements Referents {
    /** A phantom's referent may yet be revived for a finalizer, and is only ever compared. */
    @Override
    public boolean isDead(long holder, long referent) {
      return isClearing()
          && !marking.isMarked(referent)
          && (holder == 0 || objects.strengthOf(holder) != Strength.PHANTOM);
    }

    boolean isClearing() {
      return memory.loadInt(clearing) != 0;
    }

    void setClearing(boolean on) {
      memory.storeInt(clearing, on ? 1 : 0);
    }
  }

  /** The scope must cover what the generation's births do. */
  public RegionMarking(Generation generation, Scope scope) {
    Context context = generation.context();
    this.generation = generation;
    this.view = new ConcurrentMarking(context, generation.marks(), generation.births());
    long clearing = context.arena().word("clearing flag");
    this.referents = new DeadReferents(context.memory(), clearing, view.part(), context.objects());
    this.marker = new Marker(context, generation.gang(), generation.marks(), scope);
    this.finalWork = context.settings().get(FINAL_WORK, context.scaled(64, 64, 32 << 10));
    // Smaller regions share words of marks, and another generation may be marking its own.
    if (generation.gang().workers() == 1
        && generation.space().regionSize() >= MarkBits.WORD_BYTES) {
      marker.ownMarkWords();
    }
  }

  public Marker marker() {
    return marker;
  }

  /** The part for barriers. */
  public Marking part() {
    return view.part();
  }

  public Referents referents() {
    return referents;
  }

  /** Whether it is between {@link #tryEnd} and {@link #conclude}. */
  public boolean isClearing() {
    return referents.isClearing();
  }

  /** In a pause, with none of the generation's regions being filled. */
  public void begin() {
    generation.births().cover();
    view.start(marker);
  }

  /** Shades the objects that have been handed to {@link Marking#rescan}. */
  public void takeRegreyed() {
    view.takeRegreyed(marker::rescan);
  }

  public boolean mark(Slice slice) {
    view.takeShaded(marker::shade);
    return marker.drain(slice);
  }

  /** In a pause: ends the strong marking, unless too much of it is left. */
  public boolean tryEnd() {
    long before = marker.markedBytes();
    view.takeShaded(marker::shade);
    takeRegreyed();
    // One byte more, so that a budget of 0 still drains what leads to nothing new.
    if (marker.markedBytes() - before > finalWork || !drainAlone(finalWork + 1)) {
      return false;
    }
    view.end();
    referents.setClearing(true);
    return true;
  }

  /**
   * The steps that lead up to {@link #tryEnd}. What the mutators have held back may lead to much,
   * so a handshake fetches it before the pause.
   */
  public static List<Step> markingSteps(String name, String flushed, Predicate<Slice> mark) {
    return List.of(
        Step.concurrently(Step.Kind.MARK, name, mark),
        Step.handshake(),
        Step.concurrently(Step.Kind.MARK, flushed, mark));
  }

  /** What follows the pause that ends the strong marking. */
  public List<Step> referenceSteps(String weak, String finalizable) {
    return List.of(
        Step.atOnce(weak, marker::clearWeak),
        // Or a mutator could read a referent before it is cleared, and find it marked after a
        // finalizer has revived it.
        Step.handshake(),
        Step.concurrently(
            Step.Kind.OTHER, finalizable, marker::reviveFinalizable, this::markRevived),
        // Afterwards no barrier holds a dead phantom referent.
        Step.handshake());
  }

  /** No mutator can reach the revived objects until this has ended, so it needs no barrier. */
  private boolean markRevived(Slice slice) {
    boolean done = marker.drain(slice);
    if (done) {
      marker.clearPhantom();
    }
    return done;
  }

  /** In a pause: every live object is marked, and no later one will be. */
  public void conclude() {
    marker.conclude();
    referents.setClearing(false);
  }

  public long markedBytes() {
    return marker.markedBytes();
  }

  /** So little work is not worth waking a worker for. */
  private boolean drainAlone(long bytes) {
    return generation.gang().callLimitedTo(1, () -> marker.drain(new Slice(bytes, null)));
  }
}
