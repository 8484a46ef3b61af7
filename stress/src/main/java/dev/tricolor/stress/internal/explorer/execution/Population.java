package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.gc.Header;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a scenario in one heap. Every object has a type of its own, so its header names it
 * wherever it moves.
 */
public final class Population {
  private final Scenario scenario;
  private final Machine machine;
  private final ScheduledMemory memory;
  private final @Nullable HandleTable handles;
  private final Type garbage;
  private final ObjectType[] types;
  private final @Nullable Statics[] statics;

  /** For statics, their place among the runtime's roots; for a weak handle, its number. */
  private final int[] roots;

  Population(Scenario scenario, Machine machine, ScheduledMemory memory) {
    this.scenario = scenario;
    this.machine = machine;
    this.memory = memory;
    this.handles = machine.collector().handles().orElse(null);
    this.garbage = machine.types().primitiveArray("garbage", 1);
    this.types = scenario.nodes().stream().map(this::define).toArray(ObjectType[]::new);
    this.statics = new Statics[types.length];
    this.roots = new int[types.length];
    Arrays.fill(roots, -1);
  }

  public Scenario scenario() {
    return scenario;
  }

  public Machine machine() {
    return machine;
  }

  public ScheduledMemory memory() {
    return memory;
  }

  public ObjectType typeOf(int node) {
    return types[node];
  }

  /** Where the object behind a reference is; 0 behind a wild or freed handle. It is no step. */
  public long addressOf(long reference) {
    if (handles == null) {
      return reference;
    } else if (reference % Long.BYTES != 0 || !memory.isAllocated(handles.entryOf(reference))) {
      return 0;
    }
    ShapeTable objects = machine.objects();
    long entry = memory.peek(handles.entryOf(reference), objects.width());
    return objects.width() == Integer.BYTES ? entry << objects.scale() : entry;
  }

  /** The node that a reference leads to, or {@link Op#NULL}. It is no step. */
  public int nodeAt(long reference) {
    long address = addressOf(reference);
    if (address % Long.BYTES != 0 || !memory.isAllocated(address)) {
      return Op.NULL;
    }
    long header = memory.peek(address, Long.BYTES);
    int node = HeaderFields.type(header) - HeaderFields.type(types[0].header());
    return Header.isForwarded(header) || node < 0 || node >= types.length ? Op.NULL : node;
  }

  /** The slot outside the heap that stands for a root node, or 0 if it does not exist yet. */
  public long rootSlot(int node) {
    if (roots[node] < 0) {
      return 0;
    }
    GlobalRoots globals = machine.globals();
    return (statics[node] != null ? globals.strong() : globals.weak()).slot(roots[node]);
  }

  /** The address of a slot of the node that this reference leads to. */
  public long slotOf(int node, long reference, int slot) {
    long address = addressOf(reference);
    return switch (scenario.node(node).kind()) {
      case WEAK_HANDLE -> rootSlot(node);
      case ARRAY, STATICS -> address + Shape.ELEMENTS + (long) slot * machine.objects().width();
      default -> address + Header.BYTES + (long) slot * machine.objects().width();
    };
  }

  /** Allocates a node, and returns it unless it is a root. */
  long create(Mutator mutator, int id, LongSupplier referent) {
    Node node = scenario.node(id);
    if (node.gapBytes() > 0) {
      allocateGarbage(mutator, node.gapBytes());
    }
    return switch (node.kind()) {
      case RECORD -> mutator.allocate(types[id]);
      case ARRAY -> mutator.allocateArray(types[id], node.slots());
      case WEAK_REFERENCE -> mutator.allocateReference(types[id], referent.getAsLong(), null);
      case WEAK_HANDLE -> {
        roots[id] = mutator.newWeakHandle(referent.getAsLong());
        yield 0;
      }
      case STATICS -> {
        statics[id] = mutator.newStatics(node.slots());
        roots[id] = machine.globals().strong().limit() - 1;
        yield 0;
      }
    };
  }

  void allocateGarbage(Mutator mutator, int bytes) {
    mutator.allocateArray(garbage, Math.max(0, bytes - Shape.ELEMENTS));
  }

  /** Gives a fresh clone the type of its own node, which has the same layout. */
  long rename(long clone, int from, int to) {
    long object = addressOf(clone);
    memory.storeLong(object, memory.loadLong(object) ^ types[from].header() ^ types[to].header());
    memory.storeStoreFence();
    return clone;
  }

  long load(Mutator mutator, int node, long object, int slot) {
    return switch (scenario.node(node).kind()) {
      case RECORD -> mutator.load(object, slot);
      case ARRAY -> mutator.loadElement(object, slot);
      case WEAK_REFERENCE -> mutator.loadReferent(object);
      case WEAK_HANDLE -> mutator.loadWeakHandle(roots[node]);
      case STATICS -> mutator.loadStatic(Objects.requireNonNull(statics[node]), slot);
    };
  }

  void store(Mutator mutator, int node, long object, int slot, long value) {
    switch (scenario.node(node).kind()) {
      case ARRAY -> mutator.storeElement(object, slot, value);
      case STATICS -> mutator.storeStatic(Objects.requireNonNull(statics[node]), slot, value);
      default -> mutator.store(object, slot, value);
    }
  }

  private ObjectType define(Node node) {
    return switch (node.kind()) {
      case ARRAY, STATICS, WEAK_HANDLE -> machine.types().referenceArray(node.name());
      case WEAK_REFERENCE -> machine.types().reference(node.name(), Strength.WEAK, 0, 0);
      case RECORD -> machine.types().record(node.name(), node.slots(), node.dataBytes(), null);
    };
  }
}
