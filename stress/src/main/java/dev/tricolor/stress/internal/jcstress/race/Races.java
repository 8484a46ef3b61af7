package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Refining;
import dev.tricolor.runtime.internal.world.Tracing;
import dev.tricolor.stress.internal.rig.CycleStepper;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every stress test. A collector with a race of its own adds a {@link Race} and an entry here. */
public final class Races {
  private static final long ENOUGH = 5_000;
  private static final String NO_CYCLE = "the collector has no concurrent cycle";

  private static final String NO_RELOCATION = "the collector moves nothing while mutators run";

  public static final List<RaceKind> ALL =
      List.of(
          new RaceKind(
              "insertion",
              "a mutator stores white objects in holders that the marker is scanning",
              3,
              ENOUGH,
              Races::hasCycle,
              NO_CYCLE,
              InsertionRace::againstMarking),
          new RaceKind(
              "deletion",
              "a mutator erases the only paths to white objects as the marker nears them",
              3,
              ENOUGH,
              Races::hasCycle,
              NO_CYCLE,
              DeletionRace::new),
          new RaceKind(
              "preclean",
              "a mutator stores on dirty cards while the precleaner cleans them",
              4,
              ENOUGH,
              Races::precleans,
              "no barrier marks cards that a precleaner cleans",
              InsertionRace::againstPrecleaning),
          new RaceKind(
              "refinement",
              "a mutator stores young objects on dirty cards while refinement cleans them",
              4,
              ENOUGH,
              machine ->
                  machine.collector() instanceof Refining
                      && !machine.barriers().ofType(RefiningBarrier.class).isEmpty(),
              "no barrier refines",
              RefinementRace::new),
          new RaceKind(
              "neighbours",
              "two mutators store young objects in old ones whose metadata is adjacent",
              3,
              ENOUGH,
              Races::remembers,
              "the collector has no remembered set",
              NeighboursRace::new),
          new RaceKind(
              "forwarding",
              "two workers evacuate the same objects into their PLABs",
              2,
              // Its rounds are slow, and each contests eight times as many objects.
              ENOUGH / 5,
              machine -> parallelTracings(machine).anyMatch(Tracing::evacuates),
              "the collector has no parallel evacuation",
              ForwardingRace::new),
          new RaceKind(
              "relocation",
              "a mutator races another, or the collector, to move objects that it then writes to",
              3,
              ENOUGH / 5,
              Races::relocates,
              NO_RELOCATION,
              RelocationRace::new),
          new RaceKind(
              "relocation-failure",
              "the same, with half of all copies finding no room",
              2,
              ENOUGH / 5,
              Races::relocates,
              NO_RELOCATION,
              RelocationRace::shortOfRoom),
          new RaceKind(
              "mark-bits",
              "two workers mark objects whose bits share a word",
              1,
              ENOUGH,
              Races::sharesMarkBits,
              "no two threads of this collector set mark bits",
              setup -> new MarkBitsRace()),
          new RaceKind(
              "deque",
              "a worker pops its last tasks while another steals them",
              1,
              ENOUGH,
              machine -> parallelTracings(machine).findAny().isPresent(),
              "the collector has no work stealing",
              setup -> new DequeRace()),
          new RaceKind(
              "dirty-card",
              "two mutators store on dirty cards, which a conditional mark never writes",
              1,
              ENOUGH,
              Races::takesCards,
              "no barrier marks cards",
              DirtyCardRace::new));

  private Races() {}

  /** A heap so small that a whole collection fits in a round. */
  public static Map<String, String> defaults() {
    return Map.of("heap", "1m", "max-threads", "2", "stack-size", "8k");
  }

  public static RaceKind named(String name) {
    return ALL.stream()
        .filter(kind -> kind.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                Suggestions.unknown(
                    "stress test", name, ALL.stream().map(RaceKind::name).toList()));
  }

  private static boolean hasCycle(Machine machine) {
    return !CycleStepper.all(machine).isEmpty();
  }

  private static boolean relocates(Machine machine) {
    return !CycleStepper.first(machine, Step.Kind.EVACUATE).isEmpty();
  }

  private static boolean takesCards(Machine machine) {
    return machine.barriers().take(CardTable.class);
  }

  private static boolean precleans(Machine machine) {
    return takesCards(machine) && !CycleStepper.first(machine, Step.Kind.PRECLEAN).isEmpty();
  }

  /** Generations count even if no barrier remembers: then a barrier is missing. */
  private static boolean remembers(Machine machine) {
    return machine.traits().contains(Trait.GENERATIONAL)
        || takesCards(machine)
        || !machine.barriers().ofType(RememberingBarrier.class).isEmpty();
  }

  private static boolean sharesMarkBits(Machine machine) {
    return !machine.arena().rangesOf(TableRole.MARK_BITS).isEmpty()
        && (hasCycle(machine) || parallelTracings(machine).anyMatch(each -> !each.evacuates()));
  }

  private static Stream<Tracing> parallelTracings(Machine machine) {
    return machine.registered(Tracing.class).stream().filter(tracing -> tracing.workers() > 1);
  }
}
