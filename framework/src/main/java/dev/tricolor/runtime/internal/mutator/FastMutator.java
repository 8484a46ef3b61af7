package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.gc.Template;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.barrier.Access;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.SwitchPoint;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mutator's fast paths. It is a {@link Template}.
 *
 * <p>C2 inlines at most 8,000 bytes of bytecode into one method, dead branches included, and a
 * workload makes dozens of these calls. So each constant is one step away, and each check is one
 * call.
 */
final class FastMutator extends SlowMutator {
  private static final @Nullable MutatorWiring CONSTANT =
      Template.constant(MethodHandles.lookup(), MutatorWiring.class);
  private static final @Nullable Memory MEMORY = CONSTANT == null ? null : CONSTANT.memory();
  private static final @Nullable ShapeTable OBJECTS = CONSTANT == null ? null : CONSTANT.objects();
  private static final @Nullable Access ACCESS = CONSTANT == null ? null : CONSTANT.access();
  private static final boolean MAY_CHECK = CONSTANT == null || CONSTANT.verifies();
  private static final boolean MAY_RESOLVE =
      CONSTANT == null || CONSTANT.verifies() || CONSTANT.access().isIndirect();
  private static final boolean MAY_COUNT =
      CONSTANT == null || CONSTANT.verifies() || CONSTANT.everyAllocationIsSlow();
  private static final boolean MAY_DEFER = CONSTANT == null || CONSTANT.hasWatermarks();

  /**
   * Valid until a thread goes on with slots still deferred, which only a deep stack makes it do. Up
   * to then the host compiles no test of the watermark, which would cost recursive code a tenth.
   */
  private static final @Nullable SwitchPoint SHALLOW = CONSTANT == null ? null : new SwitchPoint();

  private boolean hasBeenDeep;

  FastMutator(MutatorWiring wiring, Seat seat) {
    super(wiring, seat);
  }

  private Memory memory() {
    return MEMORY != null ? MEMORY : wiring.memory();
  }

  private ShapeTable objects() {
    return OBJECTS != null ? OBJECTS : wiring.objects();
  }

  private Access access() {
    return ACCESS != null ? ACCESS : wiring.access();
  }

  @Override
  public long allocate(Type type) {
    ObjectType record = (ObjectType) type;
    long object = top;
    long end = object + record.fastBytes();
    if (end > limit || (MAY_COUNT && mustCount())) {
      return OutOfLine.call(slowRecord, record, 0, 0);
    }
    top = end;
    NewObject.format(memory(), object, end, record.header());
    return publish(object);
  }

  @Override
  public long allocate(Type type, long first, long second) {
    ObjectType record = (ObjectType) type;
    long object = top;
    long end = object + record.fastBytes();
    if (end > limit || (MAY_COUNT && mustCount())) {
      return OutOfLine.call(slowConstruct, record, first, second);
    }
    top = end;
    boolean fresh = object >= freshFrom;
    NewObject.format(memory(), object, end, record.header());
    publish(object);
    long slot = field(object, 1);
    access().initialize(this, object, slot - objects().width(), checked(first), fresh);
    access().initialize(this, object, slot, checked(second), fresh);
    return object;
  }

  @Override
  public long allocateArray(Type type, int length) {
    ObjectType array = (ObjectType) type;
    long object = top;
    long end = object + Shape.arrayBytes(array.shape(), length);
    if (end > limit || length < 0 || !Shape.isArray(array.shape()) || (MAY_COUNT && mustCount())) {
      return OutOfLine.call(slowArray, array, length, 0);
    }
    top = end;
    NewObject.format(memory(), object, end, array.header());
    memory().storeInt(object + Shape.LENGTH, length);
    memory().storeInt(object + Shape.ELEMENT_SHIFT, Shape.elementShift(array.shape()));
    return publish(object);
  }

  /** It shares a folded branch with the check of the caller, to spend no inlined bytecode on it. */
  private boolean mustCount() {
    custody.use();
    return wiring.everyAllocationIsSlow();
  }

  @Override
  long publish(long object) {
    // Whoever finds the object through a later store must also find its header, zeroes and colour.
    memory().storeStoreFence();
    access().all().afterAllocate(this, object);
    return object;
  }

  @Override
  public int length(long array) {
    if (MAY_RESOLVE) {
      array = resolveArray(array);
    }
    return objects().length(array);
  }

  @Override
  public long enter(int slots) {
    if (MAY_CHECK) {
      custody.use();
    }
    long frame = stackTop;
    long end = frame + 8 * Integer.toUnsignedLong(slots);
    if (end > monitorTop) {
      throw stackOverflow();
    }
    for (int i = 0; i < slots; i++) {
      memory().storeLong(frame + 8L * i, 0);
    }
    stackTop = end;
    return frame;
  }

  @Override
  public void leave(long frame) {
    if (MAY_CHECK) {
      checkFrame(frame);
    }
    stackTop = frame;
    if (MAY_DEFER) {
      testWatermark(frame - 8);
    }
  }

  @Override
  public long get(long frame, int slot) {
    return memory().loadLong(frameSlot(frame, slot));
  }

  @Override
  public void set(long frame, int slot, long value) {
    access().all().beforeFrameStore(this, checked(value));
    memory().storeLong(frameSlot(frame, slot), value);
  }

  @Override
  public long load(long object, int field) {
    return access().load(this, object, field(object, field));
  }

  @Override
  public void store(long object, int field, long value) {
    access().store(this, object, field(object, field), checked(value));
  }

  @Override
  public void initialize(long object, int field, long value) {
    access().initialize(this, object, field(object, field), checked(value), isFresh(object));
  }

  @Override
  public boolean compareAndSet(long object, int field, long expected, long value) {
    return access().compareAndSet(this, object, field(object, field), expected, checked(value));
  }

  @Override
  public long exchange(long object, int field, long value) {
    return access().exchange(this, object, field(object, field), checked(value));
  }

  @Override
  public long loadElement(long array, int index) {
    return access().load(this, array, element(array, index));
  }

  @Override
  public void storeElement(long array, int index, long value) {
    access().store(this, array, element(array, index), checked(value));
  }

  @Override
  public boolean compareAndSetElement(long array, int index, long expected, long value) {
    return access().compareAndSet(this, array, element(array, index), expected, checked(value));
  }

  @Override
  public long exchangeElement(long array, int index, long value) {
    return access().exchange(this, array, element(array, index), checked(value));
  }

  @Override
  public long loadStatic(Statics statics, int index) {
    return loadElement(arrayOf(statics), index);
  }

  @Override
  public void storeStatic(Statics statics, int index, long value) {
    storeElement(arrayOf(statics), index, value);
  }

  private long arrayOf(Statics statics) {
    return access().load(this, 0, ((Handles.Block) statics).root());
  }

  @Override
  void copySlots(long source, long from, long target, long to, int count) {
    access().copy(this, source, from, target, to, count);
  }

  @Override
  public byte getByte(long object, int offset) {
    return memory().loadByte(data(object, offset, 1));
  }

  @Override
  public void setByte(long object, int offset, byte value) {
    memory().storeByte(data(object, offset, 1), value);
  }

  @Override
  public int getInt(long object, int offset) {
    return memory().loadInt(data(object, offset, 4));
  }

  @Override
  public void setInt(long object, int offset, int value) {
    memory().storeInt(data(object, offset, 4), value);
  }

  @Override
  public long getLong(long object, int offset) {
    return memory().loadLong(data(object, offset, 8));
  }

  @Override
  public void setLong(long object, int offset, long value) {
    memory().storeLong(data(object, offset, 8), value);
  }

  @Override
  public boolean compareAndSetLong(long object, int offset, long expected, long value) {
    return memory().compareAndSetLong(data(object, offset, 8), expected, value);
  }

  @Override
  public byte byteAt(long array, long index) {
    return memory().loadByte(primitive(array, index, 0));
  }

  @Override
  public void setByteAt(long array, long index, byte value) {
    memory().storeByte(primitive(array, index, 0), value);
  }

  @Override
  public int intAt(long array, long index) {
    return memory().loadInt(primitive(array, index, 2));
  }

  @Override
  public void setIntAt(long array, long index, int value) {
    memory().storeInt(primitive(array, index, 2), value);
  }

  @Override
  public long longAt(long array, long index) {
    return memory().loadLong(primitive(array, index, 3));
  }

  @Override
  public void setLongAt(long array, long index, long value) {
    memory().storeLong(primitive(array, index, 3), value);
  }

  @Override
  public void fill(long array, byte value) {
    if (MAY_RESOLVE) {
      array = resolve(array, Type.Kind.PRIMITIVE_ARRAY);
    }
    memory().fill(array + Shape.ELEMENTS, payloadBytes(array), value);
  }

  @Override
  public void storeStoreFence() {
    memory().storeStoreFence();
  }

  @Override
  public void poll() {
    if (MAY_CHECK) {
      custody.use();
    }
    // An acquire, so that the JIT cannot hoist it out of a loop.
    if (memory().loadIntAcquire(pollWord) != 0) {
      pollSlowly();
    }
  }

  private long checked(long value) {
    if (MAY_CHECK) {
      checkValue(value);
    }
    return value;
  }

  private long frameSlot(long frame, int slot) {
    if (MAY_CHECK) {
      checkFrameSlot(frame, slot);
    }
    if (MAY_DEFER) {
      // A program may use any of its frames, so a test on return alone would not do.
      testWatermark(frame + 8L * slot);
    }
    return frame + 8L * slot;
  }

  private void testWatermark(long slot) {
    if ((SHALLOW == null || SHALLOW.hasBeenInvalidated()) && slot < deferredBelow) {
      passWatermarkSlowly(slot);
    }
  }

  @Override
  protected void leavesSlotsDeferred() {
    // Each thread calls for itself: another's call shows before the old code has been thrown away.
    if (SHALLOW != null && !hasBeenDeep) {
      SwitchPoint.invalidateAll(new SwitchPoint[] {SHALLOW});
      hasBeenDeep = true;
    }
  }

  private long field(long object, int field) {
    if (MAY_RESOLVE) {
      object = resolveField(object, field);
    }
    return object + Header.BYTES + ((long) field << objects().slotShift());
  }

  private long element(long array, int index) {
    if (MAY_RESOLVE) {
      array = resolve(array, Type.Kind.REFERENCE_ARRAY);
    }
    long checked = Objects.checkIndex(index, objects().length(array));
    return array + Shape.ELEMENTS + (checked << objects().slotShift());
  }

  private long data(long object, int offset, int bytes) {
    if (MAY_RESOLVE) {
      object = resolveData(object, offset, bytes);
    }
    return object + offset;
  }

  private long primitive(long array, long index, int shift) {
    if (MAY_RESOLVE) {
      array = resolve(array, Type.Kind.PRIMITIVE_ARRAY);
    }
    return array
        + Shape.ELEMENTS
        + (Objects.checkIndex(index, payloadBytes(array) >> shift) << shift);
  }

  private long payloadBytes(long array) {
    Memory memory = memory();
    return (long) memory.loadInt(array + Shape.LENGTH)
        << memory.loadInt(array + Shape.ELEMENT_SHIFT);
  }

  // Checking a reference and following its handle share one folded branch of each fast path, so
  // that a heap without handles spends no inlined bytecode on them.

  private long resolve(long array, Type.Kind kind) {
    if (MAY_CHECK && wiring.verifies()) {
      checks.kind(array, kind);
    }
    return access().addresses().addressOf(array);
  }

  private long resolveArray(long array) {
    if (MAY_CHECK && wiring.verifies()) {
      checks.array(array);
    }
    return access().addresses().addressOf(array);
  }

  private long resolveField(long object, int field) {
    if (MAY_CHECK && wiring.verifies()) {
      checks.field(object, field);
    }
    return access().addresses().addressOf(object);
  }

  private long resolveData(long object, int offset, int bytes) {
    if (MAY_CHECK && wiring.verifies()) {
      checks.data(object, offset, bytes);
    }
    return access().addresses().addressOf(object);
  }
}
