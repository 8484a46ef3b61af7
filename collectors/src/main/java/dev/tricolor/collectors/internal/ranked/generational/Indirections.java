package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.ranked.Ranks;
import dev.tricolor.collectors.internal.ranked.WriteLog;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * An entry table, or exit tables, after Lieberman and Hewitt. A slot that is to point to a younger
 * generation holds the address of an entry instead, and the entry holds the object.
 *
 * <p>The entry table serves the generations that are pointed into, and a pause leaves in it only
 * what leads to the youngest. An exit table belongs to one older generation, and keeps all that
 * leads out of it to any younger one. So there are then no remembered sets, and each pause reads
 * every table.
 *
 * <p>An entry never changes between pauses, so a racing reader needs no lock. It also names its
 * slot, which lets a pause drop the entries of overwritten slots and build the tables anew.
 *
 * @param start the first table, which the others follow
 * @param counts a word for each table: how many entries were asked of it since the last pause
 * @param direct the slots that found their table full, and so point straight at their objects
 */
public record Indirections(
    ObjectModel objects,
    Ranks ranks,
    boolean exits,
    int tables,
    long start,
    long capacity,
    long counts,
    AddressSet direct)
    implements WriteLog {
  private static final Setting<Integer> ENTRIES =
      Setting.integer("entry-table-entries", 1, 1 << 24, "the size of the entry table")
          .withSmallValues("1", "2", "4", "64");
  private static final Setting<Integer> EXITS =
      Setting.integer("exit-table-entries", 1, 1 << 24, "the size of each generation's exit table")
          .withSmallValues("1", "2", "4", "64");
  private static final int SLOT = 8;
  private static final int ENTRY_BYTES = 16;

  /** Only a heap with one of the two barriers has the tables and their setting. */
  static Optional<WriteLog> offerIfWanted(
      Context context, Ranks ranks, int highestRank, Parts parts) {
    boolean exits = has(context, ExitTable.class);
    if (!exits && !has(context, EntryTable.class)) {
      return Optional.empty();
    }
    Arena arena = context.arena();
    ObjectModel objects = context.objects();
    String name = exits ? "exit tables" : "entry table";
    int tables = exits ? highestRank : 1;
    int usual = Math.max(2, (int) context.scaled(512, 2, 1 << 20) / tables);
    long capacity = context.settings().get(exits ? EXITS : ENTRIES, usual);
    long bytes = ENTRY_BYTES * capacity * tables;
    long start = arena.reserve(name, bytes);
    if (objects.width() == 4
        && start + bytes > 1L << (32 + Machine.of(context).objects().scale())) {
      throw new BadInputException(
          "4-byte slots cannot reach the " + name + " of this heap; turn compressed-refs off");
    }
    Indirections indirections =
        new Indirections(
            objects,
            ranks,
            exits,
            tables,
            start,
            capacity,
            arena.reserve("entries", (long) Long.BYTES * tables),
            AddressSet.reserve(arena, "slots without an entry", objects.slotShift()));
    parts.offer(Indirections.class, indirections);
    return Optional.of(indirections);
  }

  /** What a slot must hold to stand for this value. */
  long enter(long slot, long value) {
    if (!ranks.pointsDown(slot, value)) {
      return value;
    }
    Memory memory = objects.memory();
    // Generation 1 has the first exit table, and all generations share an entry table.
    long table = Math.min(ranks.of(slot), tables) - 1;
    long index = memory.getAndAddLong(counts + Long.BYTES * table, 1);
    if (index >= capacity) {
      direct.add(slot);
      return value;
    }
    long entry = entryAt(table, index);
    memory.storeLong(entry, value);
    memory.storeLong(entry + SLOT, slot);
    // Whoever reads the entry's address from the slot must find the entry filled.
    memory.storeStoreFence();
    return entry;
  }

  @Override
  public long resolve(long contents) {
    return contents >= start ? objects.memory().loadLong(contents) : contents;
  }

  @Override
  public void drain(LongConsumer written) {
    Memory memory = objects.memory();
    for (long table = 0; table < tables; table++) {
      long taken = Math.min(capacity, memory.exchangeLong(counts + Long.BYTES * table, 0));
      for (long index = 0; index < taken; index++) {
        long entry = entryAt(table, index);
        long slot = memory.loadLong(entry + SLOT);
        if (objects.load(slot) == entry) {
          objects.store(slot, resolve(entry));
          written.accept(slot);
        }
      }
    }
    direct.drain(written);
  }

  @Override
  public boolean keepsSlotsInto(long rank) {
    return exits || rank == Ranks.YOUNG;
  }

  @Override
  public void add(long slot) {
    objects.store(slot, enter(slot, objects.load(slot)));
  }

  private long entryAt(long table, long index) {
    return start + ENTRY_BYTES * (table * capacity + index);
  }

  private static boolean has(Context context, Class<?> barrier) {
    return Machine.of(context).setup().barriers().stream().anyMatch(each -> each.type() == barrier);
  }
}
