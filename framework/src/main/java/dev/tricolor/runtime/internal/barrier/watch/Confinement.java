package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.object.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one barrier of a verifying heap may touch: the heap, and the parts that it was given. It
 * gets its parts behind checks, so a wild argument is a report with its name before any harm is
 * done.
 */
public final class Confinement implements Watch {
  private final String barrier;
  private final ArenaLayout arena;
  private final Range heap;
  private final Types types;
  private final List<Range> roots;
  private final int contexts;
  private final List<Range> tables = new ArrayList<>();

  /**
   * What all barriers of a heap are checked against.
   *
   * @param roots slots outside the heap that a load barrier is handed
   * @param contexts every {@link BarrierContext#id} is below this
   */
  public record Bounds(ArenaLayout arena, Types types, List<Range> roots, int contexts) {}

  public Confinement(String barrier, Bounds bounds) {
    this.barrier = barrier;
    this.arena = bounds.arena();
    this.heap = arena.heap();
    this.types = bounds.types();
    this.roots = bounds.roots();
    this.contexts = bounds.contexts();
  }

  /** Lets the barrier reach a part's memory, and returns what it gets in place of the part. */
  public Object admit(Class<?> type, Object part) {
    if (part instanceof CardTable cards) {
      allow(cards.cardFor(heap.start()));
    } else if (part instanceof SharedWord word) {
      allow(word.address());
    } else if (part instanceof SideTable table) {
      allow(table.entryFor(heap.start()));
    } else if (part instanceof ThreadWord word) {
      allow(word.addressFor(() -> 0));
    } else if (!type.getPackageName().matches("dev\\.tricolor\\.(barrier|memory|object)")
        && !type.isPrimitive()
        && !type.isEnum()) {
      // A collector's own kind of part may hand out an address in any table that it has reserved.
      tables.add(new Range(heap.end(), arena.size()));
    }
    return ConfinedParts.wrap(type, part, this);
  }

  /** The same barrier, with a check on what it makes of a load. */
  public LoadBarrier checkLoads(LoadBarrier loads) {
    return new ConfinedParts.ConfinedLoads(loads, this);
  }

  long access(String verb, long address, long bytes) {
    boolean allowed = covers(heap, address, bytes);
    for (int i = 0; !allowed && i < tables.size(); i++) {
      allowed = covers(tables.get(i), address, bytes);
    }
    if (!allowed) {
      throw wild(verb + " " + bytes + " bytes at", address, "outside the heap and its own parts");
    }
    return address;
  }

  long aligned(String use, long address, int bytes) {
    if (address % bytes != 0) {
      throw wild(use, address, "not a multiple of " + bytes);
    }
    return address;
  }

  long inHeap(String use, long address) {
    if (!heap.contains(address)) {
      throw wild(use, address, "outside the heap");
    }
    return address;
  }

  @Override
  public void range(String use, long from, long to) {
    if (from > to) {
      throw wild(use, from, String.format("above the range's end, %#x", to));
    } else if (from < to) {
      inHeap(use, from);
      inHeap(use, to - 1);
    }
  }

  @Override
  public void place(String use, long address) {
    aligned(use, inHeap(use, address), types.objects().width());
  }

  long slot(String use, long address) {
    for (int i = 0; i < roots.size(); i++) {
      if (roots.get(i).contains(address)) {
        return aligned(use, address, types.objects().width());
      }
    }
    place(use, address);
    return address;
  }

  /** Judges by the header, of the object or of its copy. */
  long object(String use, long reference) {
    long header = header(use, reference);
    if (Header.isForwarded(header) && heap.contains(Header.forwardee(header))) {
      header = header(use, Header.forwardee(header) & -8L);
    }
    if (types.find(header) == null) {
      throw wild(use, reference, "not an object");
    }
    return reference;
  }

  @Override
  public void reference(String use, long reference) {
    if (reference != 0) {
      object(use, reference);
    }
  }

  @Override
  public void beforeGreying(Marking marking, long reference, boolean again) {
    reference(again ? "asked for a rescan of" : "shaded", reference);
  }

  @Override
  public void value(SideTable table, long value) {
    if (table.bits() < Long.SIZE && value >>> table.bits() != 0) {
      throw fault(
          "gave the value " + value + " to a side table of " + table.bits() + "-bit entries");
    }
  }

  @Override
  public void thread(@Nullable BarrierContext thread) {
    if (thread == null || thread.id() < 0 || thread.id() >= contexts) {
      throw fault("passed a thread that no hook was given");
    }
  }

  private HeapFault fault(String deed) {
    return new HeapFault("barrier " + barrier + " " + deed);
  }

  private long header(String use, long reference) {
    aligned(use, inHeap(use, reference), Header.BYTES);
    try {
      return arena.memory().loadLong(reference);
    } catch (HeapFault poisoned) {
      throw wild(use, reference, "freed memory");
    }
  }

  private HeapFault wild(String use, long address, String problem) {
    String where =
        arena.extentAt(address).map(extent -> " (it lies in: " + extent.name() + ")").orElse("");
    return new HeapFault(
        String.format(
            "wild address: barrier %s %s %#x, which is %s%s",
            barrier, use, address, problem, where));
  }

  private void allow(long address) {
    tables.add(arena.extentAt(address).orElseThrow().range());
  }

  private static boolean covers(Range range, long address, long bytes) {
    return bytes >= 0 && address >= range.start() && address <= range.end() - bytes;
  }
}
