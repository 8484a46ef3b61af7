package dev.tricolor.runtime.internal.object;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.support.internal.text.Sizes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Defines a heap's types and finds them by number. Any thread may define one at any time. */
public final class Types {
  public static final int MAX_RECORD_BYTES = 1 << 24;

  private static final long NEVER_FAST = 1L << 62;
  private static final int ROOTS = 3;
  private static final int CONSTANT = 4;

  private final ShapeTable objects;
  private final Lock lock;
  private final int numbers;

  /** An entry is written under the lock, while no instance of the type is reachable. */
  private @Nullable ObjectType[] byNumber = {};

  private int count = 1;

  /** For the types that have them, by number. */
  private final Map<Integer, List<String>> slotNames = new HashMap<>();

  public Types(Context context, int slotShift, int capacity) {
    Arena arena = context.arena();
    this.numbers = CONSTANT + 1 + capacity;
    long shapes =
        ArenaLayout.forRole(arena, TableRole.TYPE_SHAPES).reserve("type shapes", 8L * numbers);
    int scale = arena.heap().end() <= 1L << 32 ? 0 : 3;
    this.objects = new ShapeTable(arena.memory(), slotShift, scale, shapes);
    this.lock = context.newLock("type lock");
  }

  /** Defines the runtime's own types, in the order of their numbers. */
  public void start() {
    // Not in the constructor, since checking a plan measures thousands of heaps and starts none.
    byNumber = new ObjectType[numbers];
    record("filler", 0, 0, null);
    primitiveArray("filler[]", 8);
    referenceArray("statics or handles");
    primitiveArray("constant", 1);
  }

  public ShapeTable objects() {
    return objects;
  }

  /** The arrays that hold statics and strong handles. */
  public ObjectType roots() {
    return Objects.requireNonNull(byNumber[ROOTS]);
  }

  /** Its elements are words. */
  public ObjectType filler() {
    return Objects.requireNonNull(byNumber[ShapeTable.FILLER_ARRAY]);
  }

  public ObjectType constant() {
    return Objects.requireNonNull(byNumber[CONSTANT]);
  }

  public static boolean isRuntimes(long header) {
    return HeaderFields.type(header) <= CONSTANT;
  }

  /** Null if the word is no header of a live object. */
  public @Nullable ObjectType find(long header) {
    int number = HeaderFields.type(header);
    boolean valid =
        !Header.isForwarded(header) && number < byNumber.length && !objects.isFiller(header);
    return valid ? byNumber[number] : null;
  }

  // Equal layouts from two heaps are still two types.
  @SuppressWarnings("ReferenceEquality")
  public boolean owns(ObjectType type) {
    return find(type.header()) == type;
  }

  public ObjectType of(long object) {
    ObjectType type = find(objects.memory().loadLong(object));
    if (type == null) {
      throw new HeapFault(
          String.format("%#x is not an object: it was moved or freed, or never was one", object));
    }
    return type;
  }

  public ObjectType record(String name, int fields, int dataBytes, @Nullable Finalizer finalizer) {
    int offset = dataOffset(name, fields, 0, dataBytes);
    long shape = Shape.ofRecord(fields, BitUtil.align(offset + dataBytes, 8));
    return define(name, Type.Kind.RECORD, fields, dataBytes, offset, shape, finalizer);
  }

  public ObjectType reference(String name, Strength strength, int fields, int dataBytes) {
    int offset = dataOffset(name, fields, 1, dataBytes);
    int bytes = BitUtil.align(offset + dataBytes, 8) + ReferenceFields.hiddenBytes(strength);
    long shape = Shape.ofReference(fields + 1, bytes, strength);
    return define(name, Type.Kind.REFERENCE, fields, dataBytes, offset, shape, null);
  }

  /** Names the slots of a type, for the reports of the verifier. */
  public void nameSlots(ObjectType type, List<String> names) {
    lock.holding(() -> slotNames.put(HeaderFields.type(type.header()), names));
  }

  /** A slot's name, or its number if it has none. */
  public String slotName(ObjectType type, int slot) {
    List<String> names =
        lock.holding(() -> slotNames.getOrDefault(HeaderFields.type(type.header()), List.of()));
    return slot < names.size() ? names.get(slot) : Integer.toString(slot);
  }

  /** Gives the number of a record type that has no reachable instance to another of its layout. */
  public ObjectType rename(ObjectType dead, String name) {
    ObjectType type = dead.renamed(name);
    lock.lock();
    byNumber[HeaderFields.type(dead.header())] = type;
    lock.unlock();
    return type;
  }

  public ObjectType referenceArray(String name) {
    long shape = Shape.ofArray(objects.slotShift(), true);
    return define(name, Type.Kind.REFERENCE_ARRAY, 0, 0, Shape.ELEMENTS, shape, null);
  }

  public ObjectType primitiveArray(String name, int elementBytes) {
    if (Integer.bitCount(elementBytes) != 1 || Integer.numberOfTrailingZeros(elementBytes) > 3) {
      throw new BadInputException(
          "type " + name + ": elements have 1, 2, 4 or 8 bytes, not " + elementBytes);
    }
    long shape = Shape.ofArray(Integer.numberOfTrailingZeros(elementBytes), false);
    return define(name, Type.Kind.PRIMITIVE_ARRAY, 0, elementBytes, Shape.ELEMENTS, shape, null);
  }

  private int dataOffset(String name, int fields, int hiddenSlots, int dataBytes) {
    long slotsEnd = Header.BYTES + (((long) fields + hiddenSlots) << objects.slotShift());
    long offset = dataBytes >= 8 ? BitUtil.align(slotsEnd, 8L) : slotsEnd;
    if (fields < 0 || dataBytes < 0 || offset + dataBytes > MAX_RECORD_BYTES) {
      throw new BadInputException(
          "type %s: %s fields and %s bytes of data do not make a record of at most %s"
              .formatted(name, fields, dataBytes, Sizes.format(MAX_RECORD_BYTES)));
    }
    return (int) offset;
  }

  private ObjectType define(
      String name,
      Type.Kind kind,
      int fields,
      int dataBytes,
      int offset,
      long shape,
      @Nullable Finalizer finalizer) {
    boolean plain = kind == Type.Kind.RECORD && finalizer == null;
    long fastBytes = plain ? Shape.recordBytes(shape) : NEVER_FAST;
    lock.lock();
    try {
      if (count == byNumber.length) {
        throw new BadInputException(
            "more than " + (count - CONSTANT - 1) + " types; raise max-types");
      }
      long header = HeaderFields.ofType(count);
      ObjectType type =
          new ObjectType(
              name, kind, fields, dataBytes, offset, header, shape, fastBytes, finalizer);
      objects.memory().storeLong(objects.shapes() + 8L * count, type.shape());
      byNumber[count++] = type;
      return type;
    } finally {
      lock.unlock();
    }
  }
}
