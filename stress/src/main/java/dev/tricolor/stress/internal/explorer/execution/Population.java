package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.gc.Header;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a scenario in one heap. Every object has a type of its own, so its header names it
 * wherever it moves.
 */
public final class Population {
  private final Scenario scenario;
  private final HeapRuntime runtime;
  private final Machine machine;
  private final ScheduledMemory memory;
  private final @Nullable HandleTable handles;
  private final Type garbage;
  private final ObjectType[] types;
  private final @Nullable Statics[] statics;

  private final @Nullable ReferenceQueue queue;

  // For a root: the slot outside the heap that stands for it, or 0, and the number of its handle.
  private final long[] rootSlots;
  private final int[] numbers;

  /** By the number of its class's type. */
  private final Map<Integer, Integer> instances = new HashMap<>();

  Population(Scenario scenario, HeapRuntime runtime, ScheduledMemory memory, Finalizer finalizer) {
    this.scenario = scenario;
    this.runtime = runtime;
    this.machine = runtime.machine();
    this.memory = memory;
    this.handles = machine.collector().handles().orElse(null);
    this.garbage = machine.types().primitiveArray("garbage", 1);
    this.types = new ObjectType[scenario.nodes().size()];
    Arrays.setAll(types, id -> define(scenario.node(id), finalizer));
    this.statics = new Statics[types.length];
    this.queue =
        scenario.has(op -> op.kind() == Op.Kind.DEQUEUE) ? machine.globals().newQueue() : null;
    this.rootSlots = new long[types.length];
    this.numbers = new int[types.length];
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
    } else if (reference % Long.BYTES != 0 || !memory.isAllocated(reference)) {
      return 0;
    } else if (!handles.isHandle(memory.peek(reference, Long.BYTES))) {
      return reference;
    } else if (!memory.isAllocated(handles.entryOf(reference))) {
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
    if (Header.isForwarded(header) || node < 0) {
      return Op.NULL;
    }
    return node < types.length ? node : instances.getOrDefault(HeaderFields.type(header), Op.NULL);
  }

  /** Whether an object is neither a node nor garbage, such as a class or a constant. */
  public boolean isUnlisted(Type type, long reference) {
    return !type.equals(garbage) && nodeAt(reference) == Op.NULL;
  }

  /** The slot outside the heap that stands for a root node, or 0 if it does not exist yet. */
  public long rootSlot(int node) {
    return rootSlots[node];
  }

  /** The address of the datum that programs write. */
  public long datumOf(int node, long reference) {
    Node shape = scenario.node(node);
    int offset = shape.kind().isRecord() ? 0 : shape.dataBytes() - shape.datumBytes();
    return addressOf(reference) + types[node].dataOffset() + offset;
  }

  /** The queue that all reference objects join, if any program polls it. */
  Optional<ReferenceQueue> queue() {
    return Optional.ofNullable(queue);
  }

  int handleOf(int node) {
    return numbers[node];
  }

  /** The address of a slot of the node that this reference leads to. */
  public long slotOf(int node, long reference, int slot) {
    long address = addressOf(reference);
    return switch (scenario.node(node).kind()) {
      case WEAK_HANDLE -> rootSlot(node);
      case HANDLE ->
          address
              + Shape.ELEMENTS
              + (long) runtime.elementOf(numbers[node]) * machine.objects().width();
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
      case RECORD, FINALIZABLE -> mutator.allocate(types[id]);
      case ARRAY -> mutator.allocateArray(types[id], node.slots());
      case PRIMITIVE_ARRAY ->
          mutator.allocateArray(types[id], node.dataBytes() / node.datumBytes());
      case WEAK_REFERENCE, SOFT_REFERENCE, PHANTOM_REFERENCE ->
          mutator.allocateReference(types[id], referent.getAsLong(), queue);
      case INSTANCE -> instantiate(mutator, id);
      case WEAK_HANDLE -> {
        numbers[id] = mutator.newWeakHandle(referent.getAsLong());
        rootSlots[id] = machine.globals().weak().slot(numbers[id]);
        yield 0;
      }
      case HANDLE -> {
        numbers[id] = mutator.newHandle(referent.getAsLong());
        rootSlots[id] = runtime.rootOf(numbers[id]);
        yield 0;
      }
      case STATICS -> {
        Statics made = mutator.newStatics(node.slots());
        statics[id] = made;
        rootSlots[id] = runtime.rootOf(made);
        yield 0;
      }
    };
  }

  void release(Mutator mutator, int node) {
    rootSlots[node] = 0;
    if (scenario.node(node).kind() == Node.Kind.HANDLE) {
      mutator.releaseHandle(numbers[node]);
    } else {
      mutator.releaseWeakHandle(numbers[node]);
    }
  }

  /** Each class has a layout of its own, so that none gets the number of one that was unloaded. */
  private long instantiate(Mutator mutator, int id) {
    Classes classes = runtime.classes();
    long loader = classes.newLoader(mutator);
    long instance =
        classes.instantiate(
            mutator, classes.define(mutator, loader, scenario.nameOf(id), 0, id, 0));
    instances.put(HeaderFields.type(memory.peek(addressOf(instance), Long.BYTES)), id);
    return instance;
  }

  void allocateGarbage(Mutator mutator, int bytes) {
    mutator.allocateArray(garbage, Math.max(0, bytes - Shape.ELEMENTS));
  }

  /** Gives a fresh clone the type of its own node, which has the same layout. */
  long rename(long clone, int from, int to) {
    long object = addressOf(clone);
    memory.storeLong(object, memory.loadLong(object) ^ types[from].header() ^ types[to].header());

    return clone;
  }

  long load(Mutator mutator, int node, long object, int slot) {
    return switch (scenario.node(node).kind()) {
      case RECORD, FINALIZABLE, PRIMITIVE_ARRAY, INSTANCE -> mutator.load(object, slot);
      case ARRAY -> mutator.loadElement(object, slot);
      case HANDLE -> mutator.loadHandle(numbers[node]);
      case WEAK_REFERENCE, SOFT_REFERENCE, PHANTOM_REFERENCE -> mutator.loadReferent(object);
      case WEAK_HANDLE -> mutator.loadWeakHandle(numbers[node]);
      case STATICS -> mutator.loadStatic(Objects.requireNonNull(statics[node]), slot);
    };
  }

  void store(Mutator mutator, int node, long object, int slot, long value) {
    switch (scenario.node(node).kind()) {
      case ARRAY -> mutator.storeElement(object, slot, value);
      case STATICS -> mutator.storeStatic(Objects.requireNonNull(statics[node]), slot, value);
      case HANDLE -> mutator.storeHandle(numbers[node], value);
      default -> mutator.store(object, slot, value);
    }
  }

  /**
   * A node that is no object of its own type has one too, so that numbers and nodes stay in step.
   */
  private ObjectType define(Node node, Finalizer finalizer) {
    Types all = machine.types();
    return switch (node.kind()) {
      case ARRAY, STATICS, WEAK_HANDLE, HANDLE, INSTANCE -> all.referenceArray(node.name());
      case PRIMITIVE_ARRAY -> all.primitiveArray(node.name(), node.datumBytes());
      case WEAK_REFERENCE -> all.reference(node.name(), Strength.WEAK, 0, 0);
      case SOFT_REFERENCE -> all.reference(node.name(), Strength.SOFT, 0, 0);
      case PHANTOM_REFERENCE -> all.reference(node.name(), Strength.PHANTOM, 0, 0);
      case RECORD -> all.record(node.name(), node.slots(), node.dataBytes(), null);
      case FINALIZABLE -> all.record(node.name(), node.slots(), node.dataBytes(), finalizer);
    };
  }
}
