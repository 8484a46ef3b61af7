package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Range;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;

/** What a verifying heap checks of a mutator's arguments. */
public record AccessChecks(Range heap, Types types, AddressBarrier addresses, Custody custody) {
  /** Checks that any thread may ask for, since they do not look at who uses a mutator. */
  public static AccessChecks ofAnyThread(Machine machine) {
    AddressBarrier addresses = machine.barriers().access().addresses();
    return new AccessChecks(
        machine.heap(), machine.types(), addresses, new Custody(machine.threads(), false));
  }

  /** The reference is null or an object. */
  void value(long reference) {
    custody.use();
    if (reference != 0) {
      object(reference);
    }
  }

  public ObjectType object(long reference) {
    custody.use();
    if (reference == 0) {
      throw new HeapFault("a mutator accessed null");
    }
    try {
      if (heap.contains(reference) && reference % 8 == 0) {
        return types.of(addresses.addressOf(reference));
      }
    } catch (HeapFault freed) {
      throw stale(reference);
    }
    throw stale(reference);
  }

  void field(long object, int field) {
    ObjectType type = object(object);
    if (field < 0 || field >= type.fields()) {
      throw new HeapFault(type + " has no field " + field);
    }
  }

  void data(long object, int offset, int bytes) {
    ObjectType type = object(object);
    if (Shape.isArray(type.shape())
        || offset < type.dataOffset()
        || offset > type.dataOffset() + type.dataBytes() - bytes) {
      throw new HeapFault(type + " has no " + bytes + " bytes of data at offset " + offset);
    }
  }

  void kind(long object, Type.Kind kind) {
    ObjectType type = object(object);
    if (type.kind() != kind) {
      throw new HeapFault(type + " is a " + type.kind() + ", but was used as a " + kind);
    }
  }

  void array(long object) {
    if (!Shape.isArray(object(object).shape())) {
      throw new HeapFault(object(object) + " is no array");
    }
  }

  private static HeapFault stale(long reference) {
    return new HeapFault(
        String.format(
            "a mutator used %#x, which is not an object: it was lost by the collector or"
                + " its barrier, or was kept outside a frame across a safepoint",
            reference));
  }
}
