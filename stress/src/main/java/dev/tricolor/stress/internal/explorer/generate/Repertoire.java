package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.world.Machine;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a collector and its barriers do. It only weights the generator, and rules nothing out.
 *
 * @param generational whether it has young collections
 * @param concurrent whether it works beside the mutators
 * @param snapshot whether its marker scans the roots only once, so that a local can hide an object
 * @param busyLoads whether a barrier works on loads beside it, so that two loads can race
 * @param markingState whether a marking barrier has a side table, whose entries outlive a marking
 */
public record Repertoire(
    boolean generational,
    boolean concurrent,
    boolean snapshot,
    boolean busyLoads,
    boolean markingState) {
  public static Repertoire of(Machine machine) {
    boolean concurrent = machine.traits().contains(Trait.CONCURRENT);
    return new Repertoire(
        machine.traits().contains(Trait.GENERATIONAL),
        concurrent,
        !machine.registered(Marking.class).isEmpty()
            && machine.barriers().protocol().roots() != Protocol.Roots.RESCAN,
        concurrent && !machine.barriers().ofType(LoadBarrier.class).isEmpty(),
        machine.setup().barriers().stream().anyMatch(Repertoire::keepsMarkingState));
  }

  private static boolean keepsMarkingState(NamedBarrier barrier) {
    return Stream.of(barrier.type().getRecordComponents())
        .map(RecordComponent::getType)
        .toList()
        .containsAll(List.of(Marking.class, SideTable.class));
  }
}
