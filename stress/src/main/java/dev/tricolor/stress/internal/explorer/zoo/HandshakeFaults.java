package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.object.Slots;
import java.util.List;
import java.util.OptionalLong;

/**
 * {@link Grafts} that make the concurrent collector end its marking by handshakes, as Go does. The
 * last pause then trusts that nothing is grey, and discards what is in the mutators' buffers.
 */
final class HandshakeFaults {
  private static final String COLLECTOR =
      "dev.tricolor.collectors.internal.sweeping.concurrent.ConcurrentMarkSweep";

  private HandshakeFaults() {}

  /** Goes on with handshakes until a whole round of them has brought nothing new. */
  @Grafts.Onto(COLLECTOR)
  @SuppressWarnings("NullAway.Init") // The target's constructor sets the fields.
  abstract static class UntilQuiet {
    Marker marker;
    Cycle cycle;
    long markedBeforeRound;

    abstract List<Step> originalSteps();

    abstract boolean mark(Slice slice);

    List<Step> steps() {
      return originalSteps().stream().map(this::confirming).toList();
    }

    Step confirming(Step step) {
      return step.name().equals("Preclean")
          ? Step.concurrently(
              Step.Kind.MARK,
              "Confirm",
              () -> markedBeforeRound = marker.markedBytes(),
              this::confirm)
          : step;
    }

    boolean confirm(Slice slice) {
      boolean done = mark(slice);
      if (done && !isQuiet()) {
        cycle.continueAt("Mark");
      }
      return done;
    }

    boolean isQuiet() {
      return marker.markedBytes() == markedBeforeRound;
    }
  }

  /** The last pause of such a collector. */
  @Grafts.Onto("dev.tricolor.collectors.internal.marking.BarrierDrivenMarking")
  @SuppressWarnings("NullAway.Init") // The target's constructor sets the fields.
  abstract static class TrustingRemark {
    Marker marker;
    ConcurrentMarking marking;

    abstract OptionalLong originalFinish();

    OptionalLong finish() {
      if (!marking.takeRegreyed(marker::rescan)) {
        marking.takeShaded(reference -> {});
      }
      return originalFinish();
    }
  }

  /** golang/go 27993: a round counts as quiet once what it brought has been traced. */
  @Grafts.Onto(COLLECTOR)
  abstract static class OneRound {
    abstract boolean originalIsQuiet();

    boolean isQuiet() {
      return true;
    }
  }

  /**
   * The cure for golang/go 69803. A weak load can make grey work after the last handshake, so it
   * says so where the last pause looks.
   */
  record ReportsWeakLoads(Slots slots, Marking marking) implements MarkingFaults.Deletion {
    @Override
    public void afterWeakLoad(BarrierContext thread, long referent) {
      if (marking.isActive() && !marking.isMarked(referent)) {
        marking.rescan(referent);
      }
    }
  }
}
