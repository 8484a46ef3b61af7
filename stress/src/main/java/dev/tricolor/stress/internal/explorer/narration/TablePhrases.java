package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts an access to a side table in words. An entry is named by what it stands for in the heap. */
record TablePhrases(Scenario scenario, Atlas atlas) {
  /** More entries than this would not fit a line. */
  private static final int MOST_NAMED = 2;

  /** An entry, with the objects or slots that it stands for. */
  private record Entry(String names, long value, boolean isSubjects) {}

  /** The operation is the one that the thread is performing, if any. */
  String of(ArenaLayout.Extent table, Touch access, @Nullable Op op) {
    String name = table.name().replaceFirst("^[A-Z]\\w*\\.", "");
    String verb = access.writes() ? "sets " : "reads ";
    if (table.indexing().isEmpty()) {
      String place = table.range().bytes() <= Long.BYTES ? name : "an entry of " + name;
      return atlas
          .valueName(access.value())
          .map(value -> verb + place + " = " + value)
          .orElse((access.writes() ? "writes " : "reads ") + place);
    }
    List<Entry> entries = entries(table.indexing().get(), access, op);
    List<Entry> told = entries.stream().filter(Entry::isSubjects).limit(1).toList();
    told = told.isEmpty() ? entries.stream().filter(entry -> entry.value != 0).toList() : told;
    told = told.isEmpty() && access.value() == 0 ? entries : told;
    if (told.isEmpty()) {
      return (access.writes() ? "writes " : "reads ") + name + " for a part with no named object";
    }
    return told.stream()
        .limit(MOST_NAMED)
        .map(
            entry ->
                name
                    + "("
                    + entry.names
                    + ")"
                    + atlas.valueName(entry.value).map(value -> " = " + value).orElse(""))
        .collect(Collectors.joining(", ", verb, ""));
  }

  /** Those that the access touches, and that stand for something with a name. */
  private List<Entry> entries(ArenaLayout.Indexing indexing, Touch access, @Nullable Op op) {
    int bits = indexing.bits();
    long firstBit = (access.address() - indexing.base()) * Byte.SIZE;
    List<Entry> entries = new ArrayList<>();
    for (int bit = 0; bit < access.width() * Byte.SIZE; bit += bits) {
      long start = ((firstBit + bit) / bits) << indexing.shift();
      Range part = new Range(start, start + (1L << indexing.shift()));
      long value =
          bits >= Long.SIZE ? access.value() : (access.value() >>> bit) & ((1L << bits) - 1);
      value = bits == Integer.SIZE ? (int) value : value;
      List<String> names = namesIn(part);
      if (!names.isEmpty()) {
        Entry entry =
            new Entry(String.join(", ", names), value, op != null && isSubjectIn(part, op));
        entries.add(entry);
      }
    }
    return entries;
  }

  /** An entry of a word or less stands for one slot, or for the object that begins there. */
  private List<String> namesIn(Range part) {
    if (part.bytes() <= Long.BYTES) {
      return atlas.cellAt(part.start()).stream()
          .map(
              cell ->
                  cell.slot() == Atlas.Cell.HEADER
                      ? scenario.nameOf(cell.node())
                      : atlas.nameOf(cell))
          .toList();
    }
    return atlas.nodesIn(part).stream().map(scenario::nameOf).toList();
  }

  private boolean isSubjectIn(Range part, Op op) {
    if (op.node() == Op.NULL || atlas.addressOf(op.node()) == 0) {
      return false;
    }
    long object = atlas.addressOf(op.node());
    return part.contains(atlas.population.slotOf(op.node(), object, op.slot()))
        || (part.bytes() >= Long.BYTES && part.contains(object));
  }
}
