package dev.tricolor.stress.evacuation;

import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.Header;
import dev.tricolor.stress.internal.explorer.execution.HeapWitness;
import dev.tricolor.stress.internal.explorer.execution.Locals;
import dev.tricolor.stress.internal.explorer.execution.Population;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts the executions of a search that reach each hard state of an evacuation. */
final class Encounters implements HeapWitness {
  enum State {
    /** Two mutators are in loads that have both found one condemned object undecided. */
    MUTATORS_RACE,
    /** A pause's worker forwards an object that another has also found undecided. */
    WORKERS_RACE,
    /** In one collection some objects were copied, and others found no room. */
    FAILS_MIDWAY,
    REFINES,
    EVACUATES_OLD
  }

  /** By the state's name, since this class is loaded with the heap, and its enum with it. */
  private final Map<String, Integer> counts;

  // Of the execution in progress.
  private final Set<State> reached = EnumSet.noneOf(State.class);
  private final Map<Integer, Op> loading = new HashMap<>();
  private final Map<Long, BitSet> readers = new HashMap<>();
  private final BitSet copying = new BitSet();
  private final BitSet failing = new BitSet();
  private @Nullable Scheduler scheduler;
  private @Nullable Population population;
  private boolean racing;

  Encounters(Map<String, Integer> counts) {
    this.counts = counts;
  }

  @Override
  public Witness opened(Scheduler scheduler, Population population, List<Locals> locals) {
    this.scheduler = scheduler;
    this.population = population;
    racing = false;
    return this;
  }

  @Override
  public void raceBegan() {
    racing = true;
    reached.clear();
    loading.clear();
    readers.clear();
    copying.clear();
    failing.clear();
  }

  @Override
  public void began(Op op) {
    if (op.kind() == Op.Kind.LOAD) {
      loading.put(Objects.requireNonNull(scheduler).currentThread(), op);
    }
  }

  @Override
  public void ended(Op op, int result) {
    int thread = Objects.requireNonNull(scheduler).currentThread();
    loading.remove(thread);
    readers.values().forEach(threads -> threads.clear(thread));
  }

  @Override
  public void inspecting(String pause, boolean isFirst) {
    readers.clear();
  }

  @Override
  public void accessed(int thread, Effect effect, long address, int width, long value) {
    Population heap = Objects.requireNonNull(population);
    if (width != Header.BYTES || !heap.machine().heap().contains(address)) {
      return;
    }
    boolean paused = heap.machine().world().isStopped();
    Op load = loading.get(thread);
    int node = heap.nodeAt(address);
    if (effect == Effect.READ && node != Op.NULL && (value & Header.RETAINED) == 0) {
      if (paused || (load != null && load.node() != node)) {
        BitSet threads = readers.computeIfAbsent(address, unused -> new BitSet());
        threads.set(thread);
        reach(State.MUTATORS_RACE, !paused && threads.cardinality() > 1);
      }
    } else if (paused && effect == Effect.WRITTEN && Header.isForwarded(value)) {
      reach(State.WORKERS_RACE, readers.getOrDefault(address, new BitSet()).cardinality() > 1);
    }
  }

  @Override
  public void on(GcEvent event) {
    if (racing && event instanceof GcEvent.Figure figure && figure.value() > 0) {
      switch (figure.name()) {
        case "evacuatedBytes", "survivedBytes", "promotedBytes" -> copying.set(figure.id());
        case "evacuationFailures", "evacuationFailedRegions" -> failing.set(figure.id());
        case "cardsRefined" -> reach(State.REFINES, true);
        case "oldRegionsEvacuated" -> reach(State.EVACUATES_OLD, true);
        default -> {}
      }
      reach(State.FAILS_MIDWAY, copying.intersects(failing));
    }
  }

  private void reach(State state, boolean holds) {
    if (holds && reached.add(state)) {
      counts.merge(state.name(), 1, Integer::sum);
    }
  }
}
