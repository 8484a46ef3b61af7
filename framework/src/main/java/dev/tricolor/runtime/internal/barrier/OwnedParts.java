package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import java.lang.reflect.RecordComponent;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes the parts that a barrier has to itself. Every collector offers them.
 *
 * @param logs makes a log of slot addresses with a given name
 */
public record OwnedParts(Context context, Arena arena, Function<String, BufferedLog> logs) {
  private static final Set<Integer> WIDTHS = Set.of(1, 2, 4, 8, 32, 64);

  private record Word(long address) implements SharedWord {}

  private record Words(long base) implements ThreadWord {
    @Override
    public long addressFor(BarrierContext thread) {
      return base + (long) Arena.LINE * thread.id();
    }
  }

  private record Uncounted() implements Counters {
    @Override
    public void slowPath(BarrierContext thread) {}
  }

  public void offerTo(Parts parts) {
    long lines = (long) Arena.LINE * context.threadIds();
    parts
        .offerEach(SideTable.class, this::table)
        .offerEach(AddressLog.class, component -> logs.apply(name(component)))
        .offerEach(SharedWord.class, component -> new Word(arena.word(name(component))))
        .offerEach(ThreadWord.class, component -> new Words(arena.reserve(name(component), lines)))
        .offerEach(WrittenPages.class, component -> new TrackedPages(arena.memory(), arena.heap()))
        .offer(Counters.class, new Uncounted());
  }

  private SideTable table(RecordComponent component) {
    Entries entries = component.getAnnotation(Entries.class);
    if (entries == null) {
      throw new BadInputException(
          "a SideTable needs a shape, such as @Entries(per = Entries.Per.CARD, bits = 1)");
    } else if (!WIDTHS.contains(entries.bits())) {
      throw new BadInputException("an entry has 1, 2, 4, 8, 32 or 64 bits, not " + entries.bits());
    } else if (entries.granule() != 0 && entries.per() != Entries.Per.GRANULE) {
      throw new BadInputException("a granule goes only with per = GRANULE");
    }
    long granule =
        switch (entries.per()) {
          case SLOT -> context.objects().width();
          case WORD -> Long.BYTES;
          case CARD -> Granules.card(context.settings(), arena.heap());
          case PAGE -> Granules.page(context.settings(), arena.heap());
          case GRANULE -> Granules.own(context.settings(), component.getName(), entries.granule());
        };
    return PackedTable.reserve(
        arena, name(component), Long.numberOfTrailingZeros(granule), entries.bits());
  }

  private static String name(RecordComponent component) {
    return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
  }
}
