package dev.tricolor.stress.internal.sharing;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.CycleStepper;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.support.internal.text.OptionRange;
import java.util.ArrayList;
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
  /** Counted stores of each core, in the steady state. */
  public static final int ROUNDS = 1024;

  private static final int MAX_THREADS = 512;
  private static final int MIN_SPACING = 128;
  private static final int MAX_SPACING = 64 << 10;

  /** A marking barrier takes another path in each. */
  private enum State {
    IDLE("no collection", "just after a collection"),
    WHITE("marking, white holders", "marking, white holders, first stores"),
    BLACK("marking, black holders", "marking, black holders, first stores");

    final String title;
    final String firstTitle;

    State(String title, String firstTitle) {
      this.title = title;
      this.firstTitle = firstTitle;
    }
  }

  public Sharing {
    OptionRange.require("--threads", threads, 1, MAX_THREADS);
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

  public SharingResult count(Setup setup) {
    boolean marks = !CycleStepper.first(DryRun.measure(setup), Step.Kind.MARK).isEmpty();
    List<SharingResult.Phase> steady = new ArrayList<>();
    List<SharingResult.Phase> first = new ArrayList<>();
    for (State state : marks ? List.of(State.values()) : List.of(State.IDLE)) {
      // The counters read memory of their own accord, so they get a street to themselves.
      try (Rig counting = rig(setup.with("barrier-counters", "on"));
          Rig plain = rig(setup.with("barrier-counters", "off"))) {
        Street counted = street(counting, state);
        Street street = street(plain, state);
        Map<String, Double> slowAtFirst = SlowPaths.during(counted, Street.SLOTS);
        first.add(Traffic.during(street, Street.SLOTS, state.firstTitle, true, slowAtFirst));
        // Once more over the slots: here a barrier first sees the cores' values overwritten.
        counted.store(Street.SLOTS);
        street.store(Street.SLOTS);
        Map<String, Double> slow = SlowPaths.during(counted, ROUNDS);
        steady.add(Traffic.during(street, ROUNDS, state.title, false, slow));
      }
    }
    List<SharingResult.Phase> phases = Stream.concat(steady.stream(), first.stream()).toList();
    SharingResult.Phase worst = worst(steady);
    return new SharingResult(
        SharingResult.FORMAT,
        new SharingResult.Config(
            setup.collector(),
            setup.barrierNames(),
            threads,
            (int) spacing,
            ROUNDS,
            DryRun.effectiveSettings(setup)),
        worst.invalidationsPerStore(),
        worst.name(),
        worst.hottestLines(),
        worst(first),
        phases,
        SlowPaths.cautions(setup.barrierNames(), phases));
  }

  private static SharingResult.Phase worst(List<SharingResult.Phase> phases) {
    return Collections.max(phases, Comparator.comparingLong(SharingResult.Phase::invalidations));
  }

  private static Rig rig(Setup setup) {
    return new Rig(
        setup.unspecialized(),
        (memory, measured) ->
            new CountingMemory(
                CheckedMemory.over(memory, measured.heap(), measured.arena().size())),
        SoloThreads::new);
  }

  private Street street(Rig rig, State state) {
    Mutator builder = rig.attach();
    Street street = new Street(rig, builder, threads, (int) spacing);
    List<CycleStepper> markings =
        state == State.IDLE ? List.of() : CycleStepper.first(rig.machine(), Step.Kind.MARK);
    markings.forEach(marking -> marking.begin(builder));
    street.moveIn();
    if (state == State.BLACK) {
      markings.forEach(marking -> marking.pass(builder));
    }
    return street;
  }
}
