package dev.tricolor.guest.internal.vm;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.Access;
import dev.tricolor.runtime.internal.mutator.AccessChecks;
import dev.tricolor.runtime.internal.mutator.NewObject;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.world.Machine;
import java.lang.invoke.MutableCallSite;

/**
 * A guest's accesses to the heap. None is a safepoint, and none checks for null or bounds. Every
 * reference goes through the heap's {@link Access}, and every primitive through its {@link Memory}.
 *
 * <p>Translated code has this record as a constant, so C2 folds its components away.
 *
 * <p>A field is at {@code offset}, with an index of 0. An element is at {@code index}, with an
 * offset of {@link Shape#ELEMENTS}.
 *
 * @param resolves whether a reference must be checked, or followed to its object
 * @param isLarge whether a reference may need more than 32 bits
 * @param classes by type number; its length is a power of two
 * @param dataOffsets by type number: where the primitive fields start
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record GuestHeap(
    Memory memory,
    ShapeTable objects,
    Access access,
    AccessChecks checks,
    boolean verifies,
    boolean resolves,
    boolean countsAllocations,
    boolean isLarge,
    GuestClass[] classes,
    int[] dataOffsets) {
  static GuestHeap of(ThreadMutator mutator) {
    Machine machine = mutator.machine();
    Access access = machine.barriers().access();
    boolean verifies = machine.options().verify();
    int types = Integer.highestOneBit(machine.options().maxTypes());
    return new GuestHeap(
        machine.memory(),
        machine.objects(),
        access,
        AccessChecks.ofAnyThread(machine),
        verifies,
        verifies || access.isIndirect(),
        mutator.countsAllocations(),
        machine.heap().end() > 1L << Integer.SIZE,
        new GuestClass[types],
        new int[types]);
  }

  public long address(long reference) {
    return resolves ? resolve(reference) : reference;
  }

  private long resolve(long reference) {
    return access.addresses().addressOf(checked(reference));
  }

  private long checked(long reference) {
    if (verifies && reference != 0) {
      checks.object(reference);
    }
    return reference;
  }

  public int type(long object) {
    // The low half of the header has all the bits that the tables have room for.
    return HeaderFields.type(memory.loadInt(address(object)), classes.length);
  }

  public GuestClass classOf(long object) {
    return classes[type(object)];
  }

  /** The offset at which an object's primitive fields start. */
  public int dataStart(long object) {
    return dataOffsets[type(object)];
  }

  /**
   * The same, with no look at the object while a guess holds for every class that has the field.
   */
  public int guessStart(long object, MutableCallSite flag, int guess) {
    return Assumption.holds(flag) ? guess : dataStart(object);
  }

  /** Told that it is not negative, C2 makes one comparison of the two in a bounds check. */
  public int length(long array) {
    return memory.loadInt(address(array) + Shape.LENGTH) & Integer.MAX_VALUE;
  }

  public boolean inBounds(long array, int index) {
    return index >= 0 && index < length(array);
  }

  /** The arguments are those of a {@link Subtypes}. */
  public boolean isSubtype(long object, byte[] table, int bit) {
    return subtypeBit(type(object), table, bit) != 0;
  }

  public int subtypeBit(int type, byte[] table, int bit) {
    return table[type] & bit;
  }

  public boolean hasType(long object, int type) {
    return type(object) == type;
  }

  public boolean tryLock(GuestThread thread, long object) {
    return thread.mutator.tryLock(checked(object), thread.spareMonitors);
  }

  public boolean tryUnlock(GuestThread thread, long object) {
    return thread.mutator.tryUnlock(object);
  }

  /** Whether an array of references may hold a value. */
  public boolean accepts(long array, long value, int objectArrayType) {
    int type = type(array);
    if (type == objectArrayType || value == 0) {
      return true;
    }
    Subtypes elements = classes[type].elements;
    return isSubtype(value, elements.table(), elements.bit());
  }

  public byte getByte(long object, int offset, int index) {
    return memory.loadByte(address(object) + (index & 0xFFFFFFFFL) + offset);
  }

  public short getShort(long object, int offset, int index) {
    return memory.loadShort(address(object) + 2 * (index & 0xFFFFFFFFL) + offset);
  }

  public char getChar(long object, int offset, int index) {
    return (char) memory.loadShort(address(object) + 2 * (index & 0xFFFFFFFFL) + offset);
  }

  public int getInt(long object, int offset, int index) {
    return memory.loadInt(address(object) + 4 * (index & 0xFFFFFFFFL) + offset);
  }

  public long getLong(long object, int offset, int index) {
    return memory.loadLong(address(object) + 8 * (index & 0xFFFFFFFFL) + offset);
  }

  public void putByte(long object, int offset, int index, int value) {
    memory.storeByte(address(object) + (index & 0xFFFFFFFFL) + offset, (byte) value);
  }

  public void putShort(long object, int offset, int index, int value) {
    memory.storeShort(address(object) + 2 * (index & 0xFFFFFFFFL) + offset, (short) value);
  }

  public void putInt(long object, int offset, int index, int value) {
    memory.storeInt(address(object) + 4 * (index & 0xFFFFFFFFL) + offset, value);
  }

  public void putLong(long object, int offset, int index, long value) {
    memory.storeLong(address(object) + 8 * (index & 0xFFFFFFFFL) + offset, value);
  }

  public long slot(long object, int offset, int index) {
    return address(object) + ((index & 0xFFFFFFFFL) << objects.slotShift()) + offset;
  }

  public long load(GuestThread thread, long object, int offset, int index) {
    return access.load(thread.mutator, object, slot(object, offset, index));
  }

  public void store(GuestThread thread, long object, int offset, int index, long value) {
    access.store(thread.mutator, object, slot(object, offset, index), checked(value));
  }

  /** The first store to a slot of an object that no other thread can know of. */
  public void initialize(GuestThread thread, long object, int offset, int index, long value) {
    if (thread.mutator.isFresh(object)) {
      thread.elidedBarriers++;
      access.initialize(thread.mutator, object, slot(object, offset, index), checked(value), true);
    } else {
      store(thread, object, offset, index, value);
    }
  }

  /** What one of the runtime's own roots holds. */
  public long rooted(GuestThread thread, long root) {
    return access.load(thread.mutator, 0, root);
  }

  /** The arguments are those of an {@link Anchor}. */
  public long anchored(GuestThread thread, long root, int index) {
    return load(thread, rooted(thread, root), Shape.ELEMENTS, index);
  }

  public void beforeFrameStore(GuestThread thread, long value) {
    access.all().beforeFrameStore(thread.mutator, checked(value));
  }

  /** Writes a reference into a slot of a frame. */
  public void spill(GuestThread thread, long fp, int offset, long value) {
    beforeFrameStore(thread, value);
    Frames.set(fp, offset, value);
  }

  /** Whether an object of this size can come from the thread's buffer. */
  public boolean hasRoom(GuestThread thread, long bytes) {
    return !countsAllocations && thread.mutator.hasRoom(bytes);
  }

  /** A new object from the thread's buffer, or a {@link Detour}. */
  public long allocate(GuestThread thread, long header, int bytes) {
    Detour.unless(hasRoom(thread, bytes));
    long object = thread.mutator.bump(bytes);
    NewObject.format(memory, object, object + bytes, header);
    publish(thread, object);
    return object;
  }

  public long allocateArray(GuestThread thread, long header, long shape, int length) {
    long bytes = Shape.arrayBytes(shape, length);
    Detour.unless(length >= 0 && hasRoom(thread, bytes));
    long array = thread.mutator.bump(bytes);
    format(array, bytes, header);
    memory.storeInt(array + Shape.LENGTH, length);
    memory.storeInt(array + Shape.ELEMENT_SHIFT, Shape.elementShift(shape));
    publish(thread, array);
    return array;
  }

  /** The JIT's rules keep it a call, since its loops are long code. */
  private void format(long array, long bytes, long header) {
    NewObject.format(memory, array, array + bytes, header);
  }

  private void publish(GuestThread thread, long object) {
    // Whoever finds the object through a later store must also find its header and its zeroes.
    memory.storeStoreFence();
    access.all().afterAllocate(thread.mutator, object);
  }

  /** Not 0 if the thread should poll. An acquire, so that the JIT cannot hoist it out of a loop. */
  public int request(GuestThread thread) {
    return memory.loadIntAcquire(thread.pollWord);
  }

  /** Any type, by the first letter of its descriptor. */
  public long get(GuestThread thread, char letter, long object, int offset, int index) {
    return switch (letter) {
      case 'Z', 'B' -> getByte(object, offset, index);
      case 'C' -> getChar(object, offset, index);
      case 'S' -> getShort(object, offset, index);
      case 'I', 'F' -> getInt(object, offset, index);
      case 'J', 'D' -> getLong(object, offset, index);
      default -> load(thread, object, offset, index);
    };
  }

  public void put(GuestThread thread, char letter, long object, int offset, int index, long bits) {
    switch (letter) {
      case 'Z' -> putByte(object, offset, index, (int) bits & 1);
      case 'B' -> putByte(object, offset, index, (int) bits);
      case 'C', 'S' -> putShort(object, offset, index, (int) bits);
      case 'I', 'F' -> putInt(object, offset, index, (int) bits);
      case 'J', 'D' -> putLong(object, offset, index, bits);
      default -> store(thread, object, offset, index, bits);
    }
  }

  /** The bytes of a field or an element. */
  public int bytesOf(char letter) {
    return switch (letter) {
      case 'Z', 'B' -> 1;
      case 'C', 'S' -> 2;
      case 'I', 'F' -> 4;
      case 'J', 'D' -> 8;
      default -> objects.width();
    };
  }
}
