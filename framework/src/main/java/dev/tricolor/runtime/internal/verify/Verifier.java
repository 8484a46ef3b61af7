package dev.tricolor.runtime.internal.verify;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Inspector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/**
 * Checks the heap by a breadth-first search of its own, which shares no code with any collector's
 * tracing and runs no barrier. What counts as an object comes from walking the collector's spaces.
 */
public final class Verifier implements Inspector {
  private static final int BREACHES_SHOWN = 20;
  private static final int STEPS_SHOWN = 12;
  private static final String NO_OBJECT =
      "is not an object: it was moved or freed, or never was one";

  private final Machine machine;
  private final ShapeTable objects;
  private final Range heap;
  private final LongArrayList queue = new LongArrayList();

  /**
   * For each queued object: the queue position of its parent plus one, or 0 for a root's referent.
   */
  private final IntArrayList parents = new IntArrayList();

  private long[] starts = new long[0];
  private long[] seen = new long[0];
  private final List<Breach> breaches = new ArrayList<>();
  private long breachCount;

  public Verifier(Machine machine) {
    this.machine = machine;
    this.objects = machine.objects();
    this.heap = machine.heap();
  }

  @Override
  public long inspect(Checkpoint when, List<Invariant> invariants) {
    long reachable = search(invariants);
    if (breachCount > 0) {
      String found = breachCount + (breachCount == 1 ? " breach " : " breaches ") + when;
      StringBuilder report = new StringBuilder("the verifier found " + found);
      for (Breach breach : breaches) {
        report.append("\n  " + describe(breach.object()) + " " + breach.problem());
        report.append("\n    reached by " + breach.path());
      }
      long more = breachCount - breaches.size();
      throw new HeapFault(report + (more > 0 ? "\n  and " + more + " more" : ""));
    }
    return reachable;
  }

  /** The first breaches that the last inspection found. */
  public List<Breach> breaches() {
    return List.copyOf(breaches);
  }

  private long search(List<Invariant> invariants) {
    reset();
    machine.collector().forEachObject(object -> set(starts, object));
    for (Root root : roots()) {
      if (!isObject(root.reference())) {
        report(Invariant.BreachKind.DANGLING, root.reference(), NO_OBJECT, root::name);
      } else {
        reach(root.reference(), -1);
      }
    }
    long bytes = 0;
    for (int position = 0; position < queue.size(); position++) {
      bytes += objects.sizeOf(queue.getLong(position));
      check(position, invariants);
    }
    return bytes;
  }

  private void check(int position, List<Invariant> invariants) {
    long object = queue.getLong(position);
    for (int i = 0; i < invariants.size(); i++) {
      Optional<String> problem = invariants.get(i).checkObject(object);
      if (problem.isPresent()) {
        report(invariants.get(i).breachKind(), object, problem.get(), () -> pathTo(position));
      }
    }
    long end = objects.endOf(object);
    for (long slot = objects.startOf(object); slot < end; slot += objects.width()) {
      long target = machine.targetOf(slot);
      if (target != 0) {
        checkEdge(position, slot, target, invariants);
      }
    }
  }

  private void checkEdge(int position, long slot, long target, List<Invariant> invariants) {
    long holder = queue.getLong(position);
    Supplier<String> path = () -> pathTo(position) + field(holder, slot);
    if (!isObject(target)) {
      report(Invariant.BreachKind.DANGLING, target, NO_OBJECT, path);
      return;
    }
    for (int i = 0; i < invariants.size(); i++) {
      Optional<String> problem = invariants.get(i).checkEdge(holder, slot, target);
      if (problem.isPresent()) {
        report(invariants.get(i).breachKind(), target, problem.get(), path);
      }
    }
    reach(target, position);
  }

  private void reach(long object, int parent) {
    if (!get(seen, object)) {
      set(seen, object);
      queue.addLong(object);
      parents.addInt(parent + 1);
    }
  }

  private void report(
      Invariant.BreachKind kind, long object, String problem, Supplier<String> path) {
    if (breachCount++ < BREACHES_SHOWN) {
      breaches.add(new Breach(kind, object, problem, path.get()));
    }
  }

  private String pathTo(int position) {
    ArrayDeque<String> steps = new ArrayDeque<>();
    int at = position;
    long skipped = 0;
    for (int parent = parents.getInt(at) - 1; parent >= 0; parent = parents.getInt(at) - 1) {
      if (steps.size() < STEPS_SHOWN) {
        long child = queue.getLong(at);
        steps.push(fieldHolding(queue.getLong(parent), child) + " -> " + describe(child));
      } else {
        skipped++;
      }
      at = parent;
    }
    long first = queue.getLong(at);
    Root root =
        roots().stream().filter(each -> each.reference() == first).findFirst().orElseThrow();
    String gap = skipped > 0 ? " -> (" + skipped + " more objects)" : "";
    return root.name() + " -> " + describe(first) + gap + String.join("", steps);
  }

  private String fieldHolding(long holder, long child) {
    long slot = objects.startOf(holder);
    while (machine.targetOf(slot) != child) {
      slot += objects.width();
    }
    return field(holder, slot);
  }

  private String field(long holder, long slot) {
    long index = (slot - objects.startOf(holder)) / objects.width();
    return Shape.isArray(objects.shapeOf(holder))
        ? "[" + index + "]"
        : "." + machine.types().slotName(machine.types().of(holder), (int) index);
  }

  private String describe(long object) {
    return (isObject(object) ? machine.types().of(object).name() + "@" : "")
        + "0x"
        + Long.toHexString(object);
  }

  private boolean isObject(long reference) {
    return heap.contains(reference) && reference % 8 == 0 && get(starts, reference);
  }

  private void reset() {
    if (starts.length == 0) {
      starts = new long[Math.toIntExact(heap.bytes() / 512 + 1)];
      seen = new long[starts.length];
    }
    Arrays.fill(starts, 0);
    Arrays.fill(seen, 0);
    queue.clear();
    parents.clear();
    breaches.clear();
    breachCount = 0;
  }

  private boolean get(long[] bits, long object) {
    long word = (object - heap.start()) / 8;
    return (bits[(int) (word / 64)] & 1L << word) != 0;
  }

  private void set(long[] bits, long object) {
    long word = (object - heap.start()) / 8;
    bits[(int) (word / 64)] |= 1L << word;
  }

  /** Weak ones count: whatever a collector has not cleared must still be an object. */
  private record Root(long reference, String kind, int owner, int index) {
    String name() {
      return (owner < 0 ? "" : "thread " + owner + " ") + kind + " #" + index;
    }
  }

  /** Every reference from outside the heap, with its name. */
  private List<Root> roots() {
    List<Root> roots = new ArrayList<>();
    for (MutatorThread mutator : machine.safepoints().mutators()) {
      mutator.forEachFrameRoot(numbering("frame root", mutator.id(), roots));
      mutator.forEachMonitor(numbering("held monitor", mutator.id(), roots));
    }
    for (SlotTable table : machine.globals().tables()) {
      for (int index = 0; index < table.limit(); index++) {
        long slot = table.slot(index);
        if (objects.loadColoured(slot) != 0) {
          roots.add(new Root(machine.targetOf(slot), table.name(), -1, index));
        }
      }
    }
    return roots;
  }

  private static LongConsumer numbering(String kind, int owner, List<Root> roots) {
    int[] count = {0};
    return reference -> roots.add(new Root(reference, kind, owner, count[0]++));
  }
}
