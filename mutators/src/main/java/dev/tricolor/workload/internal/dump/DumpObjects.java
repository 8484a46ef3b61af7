package dev.tricolor.workload.internal.dump;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * How a dump's nodes lie in the heap. Of the dump's values none is copied. An instance carries its
 * node's number instead, in the 4 bytes by which our header is shorter than HotSpot's, and a
 * primitive array is filled with a byte made from that number.
 */
final class DumpObjects {
  private static final int STAMP_BYTES = 4;

  private final DumpGraph graph;
  private final Type[] types;
  private final Type classType;

  DumpObjects(Heap heap, DumpGraph graph) {
    this.graph = graph;
    classType = heap.recordType("class", 0, STAMP_BYTES);
    Map<DumpShape, Type> defined = new HashMap<>();
    types = new Type[graph.nodes()];
    Arrays.setAll(
        types, node -> defined.computeIfAbsent(graph.shape(node), shape -> define(heap, shape)));
  }

  private Type define(Heap heap, DumpShape shape) {
    String size = "(" + shape.fields() + " fields, " + shape.dataBytes() + " bytes)";
    int data = STAMP_BYTES + shape.dataBytes();
    Strength strength = shape.strength();
    return switch (shape.form()) {
      case CLASS -> classType;
      case OBJECT_ARRAY -> heap.referenceArrayType("object array");
      case PRIMITIVE_ARRAY ->
          heap.primitiveArrayType(shape.dataBytes() + "-byte array", shape.dataBytes());
      case INSTANCE ->
          strength == null
              ? heap.recordType("instance" + size, shape.fields(), data)
              : heap.referenceType(
                  strength.name().toLowerCase(Locale.ROOT) + size, strength, shape.fields(), data);
    };
  }

  boolean isClass(Type type) {
    return type.equals(classType);
  }

  /** An object like the node, with null slots. Only a reference takes the referent. A safepoint. */
  long allocate(Mutator mutator, int node, long referent) {
    DumpShape shape = graph.shape(node);
    Type type = types[node];
    if (shape.isArray()) {
      long array = mutator.allocateArray(type, graph.length(node));
      if (shape.form() == DumpShape.Form.PRIMITIVE_ARRAY) {
        mutator.fill(array, filling(node));
      }
      return array;
    }
    long object =
        shape.strength() == null
            ? mutator.allocate(type)
            : mutator.allocateReference(type, referent, null);
    mutator.setInt(object, type.dataOffset(), node + 1);
    return object;
  }

  long load(Mutator mutator, int node, long object, int slot) {
    return graph.shape(node).isArray()
        ? mutator.loadElement(object, slot)
        : mutator.load(object, slot);
  }

  void store(Mutator mutator, int node, long object, int slot, long value) {
    if (graph.shape(node).isArray()) {
      mutator.storeElement(object, slot, value);
    } else {
      mutator.store(object, slot, value);
    }
  }

  /**
   * Reads what tells the object from others.
   *
   * @throws HeapFault unless the object is this node, or a copy of it
   */
  long read(Mutator mutator, int node, long object) {
    if (object == 0 || !mutator.typeOf(object).equals(types[node])) {
      throw lost(node, object == 0 ? "null" : "an object of another type");
    }
    DumpShape shape = graph.shape(node);
    int mark =
        shape.isArray() ? mutator.length(object) : mutator.getInt(object, types[node].dataOffset());
    if (mark != (shape.isArray() ? graph.length(node) : node + 1)) {
      throw lost(node, "another object");
    }
    if (shape.form() != DumpShape.Form.PRIMITIVE_ARRAY || mark == 0) {
      return mark;
    }
    byte last = mutator.byteAt(object, (long) mark * shape.dataBytes() - 1);
    if (last != filling(node)) {
      throw lost(node, "an array with other contents");
    }
    return (long) mark << Byte.SIZE ^ last;
  }

  private HeapFault lost(int node, String found) {
    return new HeapFault(
        "object " + node + " of the dump, " + types[node].name() + ", is lost: found " + found);
  }

  private static byte filling(int node) {
    return (byte) (1 + node % 255);
  }
}
