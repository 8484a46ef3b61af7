package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.OutOfLine;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.ReferenceFields;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.root.RootQueue;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operations of a mutator that are rare, or that are built from its fast ones. */
abstract class SlowMutator extends ThreadMutator {
  private final ReferenceFields references;

  private final LongUnaryOperator dequeue = this::takeRoot;
  final OutOfLine.SlowPath<ObjectType> slowRecord =
      (type, first, second) -> allocate(type, Type.Kind.RECORD, 0);
  final OutOfLine.SlowPath<ObjectType> slowArray =
      (type, length, unused) -> allocate(type, Type.Kind.REFERENCE_ARRAY, (int) length);
  final OutOfLine.SlowPath<ObjectType> slowConstruct = this::construct;
  private long allocations;

  SlowMutator(MutatorWiring wiring, Seat seat) {
    super(wiring, seat);
    this.references = new ReferenceFields(wiring.objects());
  }

  /** Fences a new object's header and zeroes off from its publication, and tells the barrier. */
  abstract long publish(long object);

  /** Copies slots between two objects, with no poll. */
  abstract void copySlots(long source, long from, long target, long to, int count);

  private long construct(ObjectType type, long first, long second) {
    long frame = enter(2);
    set(frame, 0, first);
    set(frame, 1, second);
    long object = allocate(type, Type.Kind.RECORD, 0);
    initialize(object, 0, get(frame, 0));
    initialize(object, 1, get(frame, 1));
    leave(frame);
    return object;
  }

  private long allocate(ObjectType type, Type.Kind expected, int length) {
    boolean isArray = Shape.isArray(type.shape());
    custody.use();
    if (isClosed()) {
      throw new IllegalStateException("the mutator is closed");
    } else if (expected == Type.Kind.REFERENCE_ARRAY ? !isArray : type.kind() != expected) {
      throw new IllegalArgumentException(
          "type " + type + " is a " + type.kind() + ", which this method does not allocate");
    } else if (length < 0) {
      throw new NegativeArraySizeException(Integer.toString(length));
    }
    long every = machine.options().collectEvery();
    if (every > 0 && ++allocations % every == 0) {
      wiring.allocator().collectToExpose(this, allocations / every);
    }
    Demographics demographics = wiring.demographics();
    if (demographics.isOn()) {
      demographics.surveyIfDue(this);
    }
    long object = publish(wiring.allocator().allocate(this, type, length));
    if (demographics.isOn()) {
      demographics.born(object, type.sizeOf(length));
    }
    if (type.finalizer() != null) {
      wiring.finalization().register(object);
    }
    return object;
  }

  @Override
  public final long clone(long object) {
    ObjectType type = checks.object(object);
    boolean isArray = Shape.isArray(type.shape());
    long frame = enter(2);
    set(frame, 0, object);
    set(frame, 1, isArray ? allocateArray(type, length(object)) : allocate(type));
    ShapeTable objects = machine.objects();
    long slotsStart = objects.startOf(0, type.shape());
    long original = machine.addressOf(get(frame, 0));
    long slotsEnd = objects.endOf(original) - original;
    memory.copy(
        original + slotsEnd,
        machine.addressOf(get(frame, 1)) + slotsEnd,
        objects.sizeOf(original) - slotsEnd);
    copyInRuns(frame, slotsStart, slotsStart, (int) ((slotsEnd - slotsStart) / objects.width()));
    long copy = get(frame, 1);
    leave(frame);
    storeStoreFence();
    return copy;
  }

  @Override
  public final void copy(long source, int from, long target, int to, int count) {
    checks.kind(source, Type.Kind.REFERENCE_ARRAY);
    checks.kind(target, Type.Kind.REFERENCE_ARRAY);
    Objects.checkFromIndexSize(from, count, length(source));
    Objects.checkFromIndexSize(to, count, length(target));
    long width = machine.objects().width();
    long frame = enter(2);
    set(frame, 0, source);
    set(frame, 1, target);
    copyInRuns(frame, Shape.ELEMENTS + from * width, Shape.ELEMENTS + to * width, count);
    leave(frame);
  }

  /** Copies between the two objects of a frame, at offsets from their headers. */
  private void copyInRuns(long frame, long from, long to, int count) {
    boolean backwards = get(frame, 0) == get(frame, 1) && to > from;
    for (int done = 0; done < count; ) {
      int run = Math.min(count - done, machine.options().copyRun());
      long offset = (long) (backwards ? count - done - run : done) * machine.objects().width();
      long source = get(frame, 0);
      long target = get(frame, 1);
      long first = machine.addressOf(source) + from + offset;
      copySlots(source, first, target, machine.addressOf(target) + to + offset, run);
      done += run;
      if (done < count) {
        poll();
      }
    }
  }

  @Override
  public final Type typeOf(long object) {
    return checks.object(object);
  }

  @Override
  public final int identityHash(long object) {
    checks.object(object);
    return IdentityHash.of(machine, machine.addressOf(object));
  }

  @Override
  public final Statics newStatics(int count) {
    return wiring.handles().newStatics(this, count);
  }

  @Override
  public final long constant(String text) {
    return wiring.constants().intern(this, text);
  }

  @Override
  public final int newHandle(long value) {
    long frame = enter(1);
    set(frame, 0, value);
    int handle = wiring.handles().take(this);
    storeHandle(handle, get(frame, 0));
    leave(frame);
    return handle;
  }

  @Override
  public final long loadHandle(int handle) {
    return loadElement(loadRoot(wiring.handles().rootOf(handle)), wiring.handles().indexOf(handle));
  }

  @Override
  public final void storeHandle(int handle, long value) {
    storeElement(
        loadRoot(wiring.handles().rootOf(handle)), wiring.handles().indexOf(handle), value);
  }

  @Override
  public final void releaseHandle(int handle) {
    wiring.handles().release(this, handle);
  }

  @Override
  public final int newWeakHandle(long value) {
    checks.value(value);
    return machine.globals().weak().add(value);
  }

  @Override
  public final long loadWeakHandle(int handle) {
    custody.use();
    return access.loadWeakly(this, 0, machine.globals().weak().slot(handle));
  }

  @Override
  public final boolean isWeakHandleCleared(int handle) {
    custody.use();
    return access.peekWeakly(this, 0, machine.globals().weak().slot(handle)) == 0;
  }

  @Override
  public final void releaseWeakHandle(int handle) {
    custody.use();
    machine.globals().weak().remove(handle);
  }

  @Override
  public final long allocateReference(Type type, long referent, @Nullable ReferenceQueue queue) {
    long frame = enter(1);
    set(frame, 0, referent);
    long reference = allocate((ObjectType) type, Type.Kind.REFERENCE, 0);
    memory.storeInt(
        references.queueInt(machine.addressOf(reference)),
        queue == null ? 0 : ((RootQueue) queue).number());
    touch(reference);
    access.store(
        this, reference, references.referentSlot(machine.addressOf(reference)), get(frame, 0));
    leave(frame);
    storeStoreFence();
    return reference;
  }

  @Override
  public final long loadReferent(long reference) {
    long slot = referentSlot(reference);
    touch(reference);
    return machine.objects().strengthOf(machine.addressOf(reference)) == Strength.PHANTOM
        ? 0
        : access.loadWeakly(this, reference, slot);
  }

  @Override
  public final boolean refersTo(long reference, long object) {
    return access.peekWeakly(this, reference, referentSlot(reference)) == object;
  }

  @Override
  public final void clearReferent(long reference) {
    access.store(this, reference, referentSlot(reference), 0);
  }

  private long referentSlot(long reference) {
    checks.kind(reference, Type.Kind.REFERENCE);
    return references.referentSlot(machine.addressOf(reference));
  }

  private void touch(long reference) {
    long address = machine.addressOf(reference);
    if (machine.objects().strengthOf(address) == Strength.SOFT) {
      memory.storeLong(references.lastReadWord(address), machine.threads().now());
    }
  }

  @Override
  public final long pollQueue(ReferenceQueue queue) {
    custody.use();
    return ((RootQueue) queue).poll(dequeue);
  }

  private long loadRoot(long slot) {
    custody.use();
    return access.load(this, 0, slot);
  }

  /** A concurrent marker may not have read this root yet, and now never will. */
  private long takeRoot(long slot) {
    long object = loadRoot(slot);
    access.all().afterWeakLoad(this, object);
    return object;
  }
}
