package dev.tricolor.stress.internal.sharing;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.memory.CheckedMemory;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.stress.internal.rig.Stepper;
import dev.tricolor.stress.internal.rig.Subject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Counts the cache-line invalidations that barriers cause among cores that share no data. The real
 * mutator and barriers run on a {@link CountingMemory}, in a fixed interleaving.
 *
 * @param spacing the size of each core's object
 */
public record Sharing(int threads, long spacing) {
  /** Counted stores of each core. */
  public static final int ROUNDS = 1024;

  private static final int MAX_THREADS = 512;
  private static final int MIN_SPACING = 128;
  private static final int MAX_SPACING = 64 << 10;
  private static final int HOT_LINES = 10;

  /** A marking barrier takes another path in each. */
  private enum State {
    IDLE("no collection"),
    WHITE("marking, white holders"),
    BLACK("marking, black holders");

    final String title;

    State(String title) {
      this.title = title;
    }
  }

  public Sharing {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    if (spacing < MIN_SPACING || spacing > MAX_SPACING || spacing % 8 != 0) {
      throw new BadInputException(
          "--spacing must be a multiple of 8 from 128 to 64k, not " + spacing);
    }
  }

  /** The settings of a heap with room to build the street without a collection. */
  public Map<String, String> defaults() {
    long street = threads * spacing + 2 * (Street.BLOCK + spacing);
    return Map.of(
        "heap", Long.toString(Math.max(16 << 20, 16 * Long.highestOneBit(street))),
        "max-threads", Integer.toString(threads + 1),
        "stack-size", "1k");
  }

  public SharingResult count(Subject subject) {
    List<Integer> marking = Stepper.concurrentSteps(subject.measure(), "Mark");
    List<SharingResult.Phase> phases =
        (marking.isEmpty() ? Stream.of(State.IDLE) : Stream.of(State.values()))
            .map(state -> count(subject, state, marking))
            .toList();
    SharingResult.Phase worst =
        Collections.max(phases, Comparator.comparingLong(SharingResult.Phase::invalidations));
    return new SharingResult(
        SharingResult.FORMAT,
        new SharingResult.Config(
            subject.design().name(),
            subject.barrierNames(),
            threads,
            (int) spacing,
            ROUNDS,
            subject.effectiveSettings()),
        worst.invalidationsPerStore(),
        worst.name(),
        worst.hottestLines(),
        phases);
  }

  private SharingResult.Phase count(Subject subject, State state, List<Integer> marking) {
    Rig.Seams seams =
        new Rig.Seams(
            (memory, measured) ->
                new CountingMemory(
                    CheckedMemory.over(memory, measured.heap(), measured.arena().size())),
            SoloThreads::new,
            List.of());
    try (Rig rig = new Rig(subject, seams, false)) {
      Mutator builder = rig.attach();
      Street street = new Street(rig, builder, threads, (int) spacing);
      if (state != State.IDLE) {
        new Stepper(rig, builder).begin();
      }
      street.moveIn();
      if (state == State.BLACK) {
        new Stepper(rig, builder).runTo(marking.get(0) + 1);
      }
      return count(street, rig.machine(), state);
    }
  }

  private SharingResult.Phase count(Street street, Machine machine, State state) {
    CountingMemory memory = (CountingMemory) machine.memory();
    Caches caches = memory.caches();
    // Twice over the slots: a slot's first store overwrites null, which a barrier may treat apart.
    street.store(memory, 2 * Street.SLOTS);
    memory.resetCounts();
    street.store(memory, ROUNDS);
    long stores = (long) threads * ROUNDS;
    LineNames names = new LineNames(machine.arena());
    return new SharingResult.Phase(
        state.title,
        stores,
        caches.invalidations(),
        (double) caches.invalidations() / stores,
        (double) caches.misses() / stores,
        (double) memory.fences() / stores,
        caches.hottest().stream()
            .limit(HOT_LINES)
            .map(
                line ->
                    new SharingResult.HotLine(
                        names.of(line.address), line.invalidations, line.writers.cardinality()))
            .toList());
  }
}
