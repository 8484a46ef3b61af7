package dev.tricolor.workload.internal.trace;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.workload.internal.shared.InputFile;
import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import dev.tricolor.workload.internal.trace.PathSearch.Reach;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a trace in plain Java and refuses its first bad line, so the verdict owes nothing to a
 * collector.
 *
 * <p>No known method decides reachability in every changing graph in about linear time. So searches
 * have a budget, and a use that a few steps cannot decide once it is spent is let through. If the
 * replay misses an object, {@link #settle} decides that one line, and the collector is blamed only
 * for an object that was reachable.
 */
final class TraceCheck {
  static final long MAX_OBJECT_BYTES = 1 << 30;
  static final long MAX_SLOTS = 1 << 27;

  /** The least that any heap spends on an object's header and on each of its slots. */
  private static final int HEADER_BYTES = 8;

  private static final int SLOT_BYTES = 4;

  /** The steps that every use gets, on top of the budget. */
  static final int SHORT_SEARCH = 16;

  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final int FIRST_SWEEP = 4096;

  /**
   * What a trace that passed holds.
   *
   * @param steps the edges that all searches looked at
   */
  record Findings(long allocations, List<Handover> handovers, long undecidedUses, long steps) {}

  /** A slot of an object, a static of a class, or an object among a thread's roots. */
  private record Place(long owner, long member) implements Comparable<Place> {
    @Override
    public int hashCode() {
      return Long.hashCode(owner * 0x9e3779b97f4a7c15L + member);
    }

    @Override
    public int compareTo(Place other) {
      int byOwner = Long.compare(owner, other.owner);
      return byOwner != 0 ? byOwner : Long.compare(member, other.member);
    }
  }

  private record Root(Edge edge, long count) {}

  /** What holds a new object until it is among the roots. */
  private record Newborn(Edge hold, long thread) {}

  private final TraceReader line;
  private final TraceNames names;
  private final long heapBytes;

  /** Where the check ends. This line's searches have no limit. */
  private final long lastLine;

  private final Map<Place, Edge> slots = new HashMap<>();
  private final Map<Place, Edge> statics = new HashMap<>();
  private final Map<Place, Root> roots = new HashMap<>();
  private final Map<Long, Newborn> awaitingRoot = new HashMap<>();
  private final LiveGraph graph =
      new LiveGraph(dead -> slots.remove(new Place(dead.source.line, dead.label)));
  private final PathSearch search = new PathSearch(graph);
  private final LockedSections sections = new LockedSections(graph);
  private final SearchBudget useBudget = new SearchBudget();
  private final SearchBudget sweepBudget = new SearchBudget();
  private long nextSweep = FIRST_SWEEP;
  private long allocations;
  private long undecidedUses;

  private TraceCheck(TraceReader line, TraceNames names, long heapBytes, long lastLine) {
    this.line = line;
    this.names = names;
    this.heapBytes = heapBytes;
    this.lastLine = lastLine;
  }

  /** Checks the whole trace, and enters its threads and statics in {@code names}. */
  static Findings run(InputFile file, TraceNames names, long heapBytes) {
    return run(file, names, heapBytes, Long.MAX_VALUE);
  }

  /** Refuses this line if it uses an unreachable object, however long the search takes. */
  static void settle(InputFile file, long heapBytes, long line) {
    run(file, new TraceNames(), heapBytes, line);
  }

  private static Findings run(InputFile file, TraceNames names, long heapBytes, long lastLine) {
    try (TextLines lines = new TextLines(file)) {
      return new TraceCheck(new TraceReader(lines), names, heapBytes, lastLine).checkAll();
    } catch (OutOfMemoryError e) {
      throw file.tooLargeForHost();
    }
  }

  private Findings checkAll() {
    while (line.next() && line.number() <= lastLine) {
      names.enter(line);
      switch (line.operation()) {
        case ALLOCATE -> allocate(line.get('O'), line.get('S'), line.get('N'));
        case ADD_ROOT -> addRoot(new Place(line.get('T'), line.get('O')));
        case REMOVE_ROOT -> removeRoot(new Place(line.get('T'), line.get('O')));
        case WRITE_SLOT -> writeSlot(live(line.get('P')), line.get('#'));
        case WRITE_STATIC -> write(statics, new Place(line.get('C'), line.get('F')), graph.roots);
        case READ, STORE_PRIMITIVE -> access(line.subject());
        case LOCK -> lock();
      }
      if (graph.size() >= nextSweep) {
        sweep();
      }
    }
    return new Findings(allocations, sections.finish(), undecidedUses, search.steps());
  }

  /** The next comes when the graph has doubled, so its growth pays for it. */
  private void sweep() {
    search.sweep();
    nextSweep = Math.max(FIRST_SWEEP, 2 * graph.size());
  }

  private void lock() {
    if (line.get('L') == 1) {
      sections.enter(line.number());
    } else if (line.has('L') && line.get('L') == 0) {
      sections.leave();
    }
  }

  private void allocate(long id, long bytes, long slotCount) {
    if (id == 0) {
      throw line.refuse("object 0 is null, and cannot be allocated");
    } else if (isTaken(id)) {
      throw line.refuse("object " + id + " is allocated again while it is still reachable");
    } else if (bytes > MAX_OBJECT_BYTES) {
      throw line.refuse("S" + bytes + " is over the limit of " + MAX_OBJECT_BYTES + " bytes");
    } else if (slotCount > MAX_SLOTS) {
      throw line.refuse("N" + slotCount + " is over the limit of " + MAX_SLOTS + " slots");
    }
    long least = Math.max(bytes, HEADER_BYTES + SLOT_BYTES * slotCount);
    Edge hold = graph.create(id, (int) slotCount, least, line.number());
    awaitingRoot.put(id, new Newborn(hold, line.get('T')));
    allocations++;
    if (graph.bytes() > heapBytes && !sections.isOpen()) {
      refuseIfOverfull();
    }
  }

  /**
   * Outside a section the search needs no limit: either it ends the check, or it removes all that
   * it walks. Inside one, the number of an object that only the section holds may be used again.
   */
  private boolean isTaken(long id) {
    Node earlier = graph.find(id);
    return earlier != null
        && (sections.isOpen() ? reach(earlier) : search.reach(earlier, UNLIMITED)) == Reach.ROOTED;
  }

  /** What the budget lets through exhausts the heap in the replay. */
  private void refuseIfOverfull() {
    if (!sweepBudget.allowsSearchAt(line.number())) {
      return;
    }
    long before = search.steps();
    sweep();
    sweepBudget.spend(search.steps() - before);
    if (graph.bytes() > heapBytes) {
      throw new HeapExhaustedException(
          "%s: the trace's live objects take %s bytes, and the heap has %s"
              .formatted(line.place(), graph.bytes(), heapBytes));
    }
  }

  private void addRoot(Place place) {
    if (place.member == 0) {
      return;
    }
    Node object = live(place.member);
    Root root = roots.get(place);
    if (root != null) {
      roots.put(place, new Root(root.edge, root.count + 1));
    } else {
      Newborn newborn = awaitingRoot.remove(object.id);
      Edge edge = newborn != null ? newborn.hold : graph.connect(graph.roots, 0, object);
      roots.put(place, new Root(edge, 1));
    }
  }

  private void removeRoot(Place place) {
    if (place.member == 0) {
      return;
    }
    Root root = roots.remove(place);
    if (root == null) {
      // In GarCoSim an allocation itself makes the object a root of its thread.
      Newborn newborn = awaitingRoot.remove(place.member);
      if (newborn == null || newborn.thread != place.owner) {
        throw line.refuse("object " + place.member + " is not a root of thread " + place.owner);
      }
      sections.drop(newborn.hold);
    } else if (root.count > 1) {
      roots.put(place, new Root(root.edge, root.count - 1));
    } else {
      sections.drop(root.edge);
    }
  }

  private void writeSlot(Node holder, long slot) {
    if (slot >= holder.slots) {
      throw line.refuse(
          "slot #" + slot + " is out of range: object " + holder.id + " has N" + holder.slots);
    }
    write(slots, new Place(holder.line, slot), holder);
  }

  private void write(Map<Place, Edge> places, Place place, Node holder) {
    long value = line.get('O');
    Edge old =
        value == 0
            ? places.remove(place)
            : places.put(place, graph.connect(holder, place.member, live(value)));
    if (old != null) {
      sections.drop(old);
    }
  }

  private void access(long id) {
    if (id != 0) {
      live(id);
    }
  }

  private Node live(long id) {
    Node object = graph.find(id);
    Reach reach = object == null ? Reach.DEAD : reach(object);
    if (object == null || reach == Reach.DEAD) {
      String why = id == 0 ? " is null" : " was never allocated, or is unreachable by now";
      throw line.refuse("object " + id + why);
    }
    if (reach == Reach.UNDECIDED) {
      undecidedUses++;
    }
    if (reach != Reach.ROOTED && sections.isOpen()) {
      sections.need(object, line.number());
    }
    return object;
  }

  private Reach reach(Node object) {
    if (line.number() != lastLine && !useBudget.allowsSearchAt(line.number())) {
      return search.reach(object, SHORT_SEARCH);
    }
    long before = search.steps();
    Reach reach = search.reach(object, UNLIMITED);
    useBudget.spend(Math.max(0, search.steps() - before - SHORT_SEARCH));
    return reach;
  }
}
