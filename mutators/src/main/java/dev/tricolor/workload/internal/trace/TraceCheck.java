package dev.tricolor.workload.internal.trace;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.workload.internal.source.InputFile;
import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Runs a trace in plain Java and refuses its first bad line. It knows exactly when each object
 * dies, so the verdict owes nothing to a collector, and an object that goes missing in the replay
 * of a checked trace is the collector's fault.
 */
final class TraceCheck {
  static final long MAX_OBJECT_BYTES = 1 << 30;
  static final long MAX_SLOTS = 1 << 27;

  /** The least that any heap spends on an object's header and on each of its slots. */
  private static final int HEADER_BYTES = 8;

  private static final int SLOT_BYTES = 4;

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

  private final TraceReader line;
  private final TraceNames names;
  private final long heapBytes;
  private final Map<Place, Edge> slots = new HashMap<>();
  private final Map<Place, Edge> statics = new HashMap<>();
  private final Map<Place, Root> roots = new HashMap<>();
  private final Map<Long, Edge> awaitingRoot = new HashMap<>();
  private final LiveGraph graph =
      new LiveGraph(dead -> slots.remove(new Place(dead.source.id, dead.label)));
  private long allocations;

  private TraceCheck(TraceReader line, TraceNames names, long heapBytes) {
    this.line = line;
    this.names = names;
    this.heapBytes = heapBytes;
  }

  /** Enters the trace's threads and statics in {@code names}, and counts its allocations. */
  static long run(InputFile file, TraceNames names, long heapBytes) {
    try (TextLines lines = new TextLines(file)) {
      return new TraceCheck(new TraceReader(lines), names, heapBytes).checkAll();
    } catch (OutOfMemoryError e) {
      throw file.tooLargeForHost();
    }
  }

  private long checkAll() {
    while (line.next()) {
      names.enter(line);
      switch (line.operation()) {
        case ALLOCATE -> allocate(line.get('O'), line.get('S'), line.get('N'));
        case ADD_ROOT -> addRoot(new Place(line.get('T'), line.get('O')));
        case REMOVE_ROOT -> removeRoot(new Place(line.get('T'), line.get('O')));
        case WRITE_SLOT -> writeSlot(live(line.get('P')), line.get('#'));
        case WRITE_STATIC -> write(statics, new Place(line.get('C'), line.get('F')), graph.roots);
        case READ, STORE_PRIMITIVE, LOCK -> access(line.subject());
      }
    }
    return allocations;
  }

  private void allocate(long id, long bytes, long slotCount) {
    if (id == 0) {
      throw line.refuse("object 0 is null, and cannot be allocated");
    } else if (graph.find(id) != null) {
      throw line.refuse("object " + id + " is allocated again while it is still reachable");
    } else if (bytes > MAX_OBJECT_BYTES) {
      throw line.refuse("S" + bytes + " is over the limit of " + MAX_OBJECT_BYTES + " bytes");
    } else if (slotCount > MAX_SLOTS) {
      throw line.refuse("N" + slotCount + " is over the limit of " + MAX_SLOTS + " slots");
    }
    long least = Math.max(bytes, HEADER_BYTES + SLOT_BYTES * slotCount);
    awaitingRoot.put(id, graph.create(id, (int) slotCount, least));
    allocations++;
    if (graph.liveBytes() > heapBytes) {
      throw new HeapExhaustedException(
          String.format(
              Locale.ROOT,
              "%s: the trace's live objects take %d bytes, and the heap has %d",
              line.place(),
              graph.liveBytes(),
              heapBytes));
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
      Edge hold = awaitingRoot.remove(object.id);
      roots.put(place, new Root(hold != null ? hold : graph.connect(graph.roots, 0, object), 1));
    }
  }

  private void removeRoot(Place place) {
    if (place.member == 0) {
      return;
    }
    Root root = roots.remove(place);
    if (root == null) {
      throw line.refuse("object " + place.member + " is not a root of thread " + place.owner);
    } else if (root.count > 1) {
      roots.put(place, new Root(root.edge, root.count - 1));
    } else {
      graph.disconnect(root.edge);
    }
  }

  private void writeSlot(Node holder, long slot) {
    if (slot >= holder.slots) {
      throw line.refuse(
          "slot #" + slot + " is out of range: object " + holder.id + " has N" + holder.slots);
    }
    write(slots, new Place(holder.id, slot), holder);
  }

  private void write(Map<Place, Edge> places, Place place, Node holder) {
    long value = line.get('O');
    Edge old =
        value == 0
            ? places.remove(place)
            : places.put(place, graph.connect(holder, place.member, live(value)));
    if (old != null) {
      graph.disconnect(old);
    }
  }

  private void access(long id) {
    if (id != 0) {
      live(id);
    }
  }

  private Node live(long id) {
    Node object = graph.find(id);
    if (object == null) {
      throw line.refuse(
          "object "
              + id
              + (id == 0 ? " is null" : " was never allocated, or is unreachable by now"));
    }
    return object;
  }
}
