package dev.tricolor.gc.trace;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.BufferedLog;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What passes between barriers and a {@link Marker} that runs beside the mutators. Mutators never
 * mark: they log, and the marker reads the logs, so only the collector's workers own grey objects.
 */
public final class ConcurrentMarking {
  private final Context context;
  private final View view;

  /** The marker of the marking that is under way. */
  private @Nullable Marker marker;

  private @Nullable List<MarkingBarrier> barriers;

  /** The word {@code active} changes only in pauses. */
  private record View(
      Memory memory,
      long active,
      MarkBits marks,
      Scope scope,
      BufferedLog shaded,
      AddressSet regreyed)
      implements Marking {
    @Override
    public boolean isActive() {
      return memory.loadInt(active) != 0;
    }

    @Override
    public void shade(BarrierContext thread, long reference) {
      // A stale answer from isMarked can only be "no", which logs an object needlessly.
      if (!isMarked(reference) && isActive()) {
        shaded.add(thread, reference);
      }
    }

    @Override
    public boolean isMarked(long reference) {
      return reference == 0 || !scope.contains(reference) || marks.isMarked(reference);
    }

    @Override
    public void rescan(long holder) {
      if (holder != 0 && isActive()) {
        regreyed.add(holder);
      }
    }
  }

  /** To barriers, an object outside the scope counts as marked. */
  public ConcurrentMarking(Context context, MarkBits marks, Scope scope) {
    this.context = context;
    this.view =
        new View(
            context.memory(),
            ArenaLayout.forRole(context.arena(), TableRole.MARKING_FLAG).word("marking flag"),
            marks,
            scope,
            Machine.of(context).newLog("shade log", 3),
            AddressSet.reserve(
                ArenaLayout.forRole(context.arena(), TableRole.RESCAN_SET), "rescan set", 3));
  }

  /** The part to offer to barriers. */
  public Marking part() {
    return view;
  }

  /** The marks that barriers test. */
  public MarkBits marks() {
    return view.marks();
  }

  /** Whether it is between {@link #start} and {@link #end}. */
  public boolean isActive() {
    return view.isActive();
  }

  /**
   * In a pause, before anything is shaded: {@linkplain Marker#begin begins} the marker's marking
   * and turns the barriers on. Until {@link #end}, a {@link MarkingBarrier} hears of its visits.
   */
  public void start(Marker marker) {
    this.marker = marker;
    marker.begin();
    marker.reportVisitsTo(barriers());
    view.memory().storeInt(view.active(), 1);
    barriers().forEach(MarkingBarrier::markingStarted);
  }

  /** In a pause, whether the marking is complete or given up: turns the barriers off. */
  public void end() {
    view.memory().storeInt(view.active(), 0);
    // A visit in the last pause may ask for a rescan, which must not reach the next marking.
    takeRegreyed(reference -> {});
    if (marker != null) {
      marker.reportVisitsTo(List.of());
      marker = null;
      barriers().forEach(MarkingBarrier::markingEnded);
    }
  }

  /** Takes what mutators have shaded and published, usually for {@link Marker#shade}. */
  public void takeShaded(LongConsumer visitor) {
    view.shaded().drain(visitor);
  }

  /**
   * Takes what mutators want scanned again, usually for {@link Marker#rescan}. They can keep this
   * up for ever.
   *
   * @return false if there was nothing
   */
  public boolean takeRegreyed(LongConsumer visitor) {
    return view.regreyed().drain(visitor);
  }

  /** In a pause: gives up a marking, if there is one, and forgets everything that was logged. */
  public void abandon() {
    takeShaded(reference -> {});
    if (isActive()) {
      end();
    }
  }

  /** They are bound after this is built, and looked up once, since a pause has little time. */
  private List<MarkingBarrier> barriers() {
    if (barriers == null) {
      barriers = context.barriers().ofType(MarkingBarrier.class);
    }
    return barriers;
  }
}
