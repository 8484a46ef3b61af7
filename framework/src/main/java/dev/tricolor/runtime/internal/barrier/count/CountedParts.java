package dev.tricolor.runtime.internal.barrier.count;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts a barrier's parts behind wrappers that notice what it changes. */
final class CountedParts {
  /** Parts that are wrapped here, or that change nothing by themselves. */
  private static final Set<Class<?>> KNOWN =
      Set.of(
          Memory.class,
          Slots.class,
          Marking.class,
          SideTable.class,
          ReferenceCounts.class,
          AddressLog.class,
          CardTable.class,
          Generations.class,
          Regions.class,
          ThreadWord.class,
          SharedWord.class);

  private final Counted.Recipe recipe;
  private final boolean declaresSlowPaths;

  /** The cards that the collector scans on the barrier's behalf; empty if there are none. */
  private final Range scannedCards;

  CountedParts(Counted.Recipe recipe, Range heap) {
    int cards = recipe.components().indexOf(CardTable.class);
    this.recipe = recipe;
    this.declaresSlowPaths = recipe.components().contains(Counters.class);
    this.scannedCards =
        cards >= 0
                && recipe.parts().get(cards) instanceof CardTable table
                && !RememberingBarrier.class.isAssignableFrom(recipe.type())
            ? new Range(table.cardFor(heap.start()), table.cardFor(heap.end() - 1) + 1)
            : new Range(0, 0);
  }

  /** False if the barrier can do its work through a part of the collector's that is not watched. */
  boolean showEveryEffect() {
    return declaresSlowPaths
        || (KNOWN.containsAll(recipe.components())
            && !LoadBarrier.class.isAssignableFrom(recipe.type()));
  }

  List<Object> reportingTo(Tally tally) {
    Runnable changed = declaresSlowPaths ? () -> {} : tally::slowPath;
    return IntStream.range(0, recipe.parts().size())
        .mapToObj(i -> wrap(recipe.components().get(i), recipe.parts().get(i), tally, changed))
        .toList();
  }

  private Object wrap(Class<?> type, Object part, Tally tally, Runnable changed) {
    if (type == Memory.class) {
      return new CountedMemory((Memory) part, scannedCards, tally, changed);
    } else if (type == Marking.class) {
      return new CountedMarking((Marking) part, tally, changed);
    } else if (type == ReferenceCounts.class) {
      return new CountedCounts((ReferenceCounts) part, changed);
    } else if (type == SideTable.class) {
      return new CountedTable((SideTable) part, changed);
    } else if (type == AddressLog.class) {
      return new CountedLog((AddressLog) part, changed);
    } else if (type == Counters.class) {
      return (Counters) thread -> tally.slowPath();
    }
    return part;
  }
}
