package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.Ranks;
import dev.tricolor.collectors.internal.ranked.WriteLog;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * An entry table, after Lieberman and Hewitt. A slot that is to point to a younger generation holds
 * the address of an entry instead, and the entry holds the object.
 *
 * <p>An entry never changes between pauses, so a racing reader needs no lock. It also names its
 * slot, which lets a pause drop the entries of overwritten slots and build the table anew.
 *
 * @param count a word: how many entries were asked for since the last pause
 * @param direct the slots that found the table full, and so point straight at their objects
 */
public record EntryCells(
    ObjectModel objects, Ranks ranks, Range table, long count, AddressSet direct)
    implements WriteLog {
  private static final Setting<Integer> CAPACITY =
      Setting.integer("entry-table-entries", 1, 1 << 24, "the size of the entry table")
          .withSmallValues("1", "2", "4", "64");
  private static final int SLOT = 8;
  private static final int ENTRY_BYTES = 16;

  /** Only a heap whose barriers include {@link EntryTable} has the table and its setting. */
  static Optional<WriteLog> offerIfWanted(Context context, RankedSpace space, Parts parts) {
    if (Machine.of(context).setup().barriers().stream()
        .noneMatch(b -> b.type() == EntryTable.class)) {
      return Optional.empty();
    }
    Arena arena = context.arena();
    ObjectModel objects = context.objects();
    long bytes =
        (long) ENTRY_BYTES
            * context.settings().get(CAPACITY, (int) context.scaled(512, 2, 1 << 20));
    long start = arena.reserve("entry table", bytes);
    if (objects.width() == 4
        && ObjectModel.expand(ObjectModel.compress(start + bytes)) != start + bytes) {
      throw new BadInputException(
          "4-byte slots cannot reach the entry table of so large a heap; turn compressed-refs off");
    }
    EntryCells entries =
        new EntryCells(
            objects,
            space.ranks(),
            new Range(start, start + bytes),
            arena.word("entries"),
            AddressSet.reserve(arena, "slots without an entry", objects.slotShift()));
    parts.offer(EntryCells.class, entries);
    return Optional.of(entries);
  }

  /** What a slot must hold to stand for this value. */
  long enter(long slot, long value) {
    if (!ranks.pointsDown(slot, value)) {
      return value;
    }
    Memory memory = objects.memory();
    long entry = table.start() + ENTRY_BYTES * memory.getAndAddLong(count, 1);
    if (entry >= table.end()) {
      direct.add(slot);
      return value;
    }
    memory.storeLong(entry, value);
    memory.storeLong(entry + SLOT, slot);
    // Whoever reads the entry's address from the slot must find the entry filled.
    memory.storeStoreFence();
    return entry;
  }

  @Override
  public long resolve(long contents) {
    return contents >= table.start() ? objects.memory().loadLong(contents) : contents;
  }

  @Override
  public void drain(LongConsumer written) {
    Memory memory = objects.memory();
    long end = Math.min(table.end(), table.start() + ENTRY_BYTES * memory.exchangeLong(count, 0));
    for (long entry = table.start(); entry < end; entry += ENTRY_BYTES) {
      long slot = memory.loadLong(entry + SLOT);
      if (objects.load(slot) == entry) {
        objects.store(slot, resolve(entry));
        written.accept(slot);
      }
    }
    direct.drain(written);
  }

  @Override
  public void add(long slot) {
    objects.store(slot, enter(slot, objects.load(slot)));
  }
}
