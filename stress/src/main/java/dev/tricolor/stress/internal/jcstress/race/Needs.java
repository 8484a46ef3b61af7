package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Refining;
import dev.tricolor.runtime.internal.world.Tracing;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.internal.rig.CycleStepper;
import java.util.stream.Stream;

/**
 * What races need of a heap. That goes by the traits that its collector declares, the kinds of its
 * steps and the parts that it builds, and never by a name.
 */
final class Needs {
  static final String NO_CARDS = "no barrier marks cards";

  private Needs() {}

  /** A cycle that is evacuating every region in use. */
  static Fixture evacuation(int actors) {
    return Fixture.forActors(actors)
        .during(Step.Kind.EVACUATE)
        .set("live-threshold-percent", "100");
  }

  /** Memory for a part of the kit that is raced by itself. It lasts as long as the JVM. */
  static ArenaLayout arena(long heapBytes) {
    return new ArenaLayout(
        NativeMemory.allocate(2 * heapBytes + (64 << 10)), ArenaLayout.heapRange(heapBytes));
  }

  static boolean cards(Context context) {
    return context.barriers().take(CardTable.class);
  }

  static boolean generations(Context context) {
    return Machine.of(context).hasYoungCollections();
  }

  static boolean moving(Context context) {
    return Machine.of(context).traits().contains(Trait.MOVES);
  }

  /** Generations count even if no barrier remembers: then a barrier is missing. */
  static boolean remembering(Context context) {
    return generations(context)
        || cards(context)
        || !context.barriers().ofType(RememberingBarrier.class).isEmpty();
  }

  static boolean refinement(Context context) {
    return Machine.of(context).collector() instanceof Refining
        && !context.barriers().ofType(RefiningBarrier.class).isEmpty();
  }

  static boolean stealing(Context context) {
    return parallelTracings(context).findAny().isPresent();
  }

  static boolean parallelEvacuation(Context context) {
    return parallelTracings(context).anyMatch(Tracing::evacuates);
  }

  static boolean sharedMarkBits(Context context) {
    Machine machine = Machine.of(context);
    return !machine.arena().rangesOf(TableRole.MARK_BITS).isEmpty()
        && (!CycleStepper.all(machine).isEmpty()
            || parallelTracings(context).anyMatch(each -> !each.evacuates()));
  }

  private static Stream<Tracing> parallelTracings(Context context) {
    return Machine.of(context).registered(Tracing.class).stream()
        .filter(tracing -> tracing.workers() > 1);
  }
}
