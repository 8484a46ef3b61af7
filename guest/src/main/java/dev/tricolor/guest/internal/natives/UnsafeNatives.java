package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;
import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;

import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ArrayTransfer;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.VarHandle;
import org.agrona.UnsafeApi;

/** The rest of {@code Unsafe}: fences, offsets, native memory and classes. */
@Natives("jdk/internal/misc/Unsafe")
public record UnsafeNatives(GuestVm vm, UnsafeAccess access) {
  @Native(value = "loadFence(", mode = LEAF)
  public static void loadFence() {
    VarHandle.acquireFence();
  }

  @Native(
      value = {"storeFence(", "storeStoreFence("},
      mode = LEAF)
  public static void storeFence() {
    VarHandle.releaseFence();
  }

  @Native(mode = LEAF)
  public static void fullFence() {
    VarHandle.fullFence();
  }

  @Native({"objectFieldOffset0", "staticFieldOffset0"})
  public long offsetOfReflected(GuestThread thread, long unsafe, Local reflected) {
    GuestField field = MemberNatives.fieldOf(reflected);
    if (field.isStatic() != HostMethod.running(thread).name.startsWith("static")) {
      throw thread.raise("IllegalArgumentException", null);
    }
    return UnsafeAccess.offsetOf(thread, field);
  }

  @Native
  public long objectFieldOffset1(GuestThread thread, long unsafe, GuestClass owner, String name) {
    GuestField field = owner.findField(name);
    if (field == null) {
      throw thread.raise("InternalError", name);
    }
    return UnsafeAccess.offsetOf(thread, field);
  }

  @Native
  public GuestClass staticFieldBase0(GuestThread thread, long unsafe, Local reflected) {
    GuestField field = MemberNatives.fieldOf(reflected);
    if (!field.isStatic()) {
      throw thread.raise("IllegalArgumentException", null);
    }
    return field.owner;
  }

  @Native
  public int arrayBaseOffset0() {
    return Shape.ELEMENTS;
  }

  @Native
  public int arrayIndexScale0(long unsafe, GuestClass array) {
    return vm.heap.bytesOf(array.name.charAt(1));
  }

  @Native(mode = DIRECT)
  public long allocateInstance(GuestThread thread, long top, long unsafe, long mirror) {
    thread.top = top;
    if (mirror == 0) {
      throw thread.raise("NullPointerException", null);
    }
    GuestClass type = ClassObjects.classOf(thread, mirror);
    if (type.has(ACC_ABSTRACT) || type.isInterface()) {
      throw thread.raise("InstantiationException", type.binaryName());
    }
    Initialization.ensure(thread, type);
    return thread.allocate(type);
  }

  @Native
  public void ensureClassInitialized0(GuestThread thread, long unsafe, GuestClass type) {
    Initialization.ensure(thread, type);
  }

  @Native
  public boolean shouldBeInitialized0(long unsafe, GuestClass type) {
    return !type.isInitialized();
  }

  @Native
  public void throwException(GuestThread thread, long unsafe, Local exception) {
    throw thread.throwing(exception.get());
  }

  /** The caller takes 0 for a failure. */
  @Native({"allocateMemory0"})
  public long allocateMemory(long unsafe, long bytes) {
    return reallocateMemory0(unsafe, 0, bytes);
  }

  @Native
  public long reallocateMemory0(long unsafe, long address, long bytes) {
    try {
      return UnsafeApi.reallocateMemory(address, bytes);
    } catch (OutOfMemoryError refused) {
      return 0;
    }
  }

  @Native
  public void freeMemory0(long unsafe, long address) {
    UnsafeApi.freeMemory(address);
  }

  @Native(mode = LEAF)
  public void setMemory0(
      GuestThread thread, long unsafe, long object, long offset, long bytes, byte value) {
    if (object == 0) {
      UnsafeApi.setMemory(offset, bytes, value);
    } else {
      access.memory().fill(access.address(thread, object, offset), bytes, value);
    }
  }

  @Native(mode = LEAF)
  public void copyMemory0(
      GuestThread thread, long unsafe, long source, long from, long target, long to, long bytes) {
    Memory memory = access.memory();
    if (source == 0 && target == 0) {
      UnsafeApi.copyMemory(from, to, bytes);
    } else if (source == 0) {
      ArrayTransfer.write(memory, null, from, access.address(thread, target, to), bytes);
    } else if (target == 0) {
      ArrayTransfer.read(memory, access.address(thread, source, from), null, to, bytes);
    } else {
      memory.copy(access.address(thread, source, from), access.address(thread, target, to), bytes);
    }
  }

  @Native(mode = LEAF)
  public void copySwapMemory0(
      GuestThread thread,
      long unsafe,
      long source,
      long from,
      long target,
      long to,
      long bytes,
      long width) {
    copyMemory0(thread, unsafe, source, from, target, to, bytes);
    for (long element = to; element < to + bytes; element += width) {
      for (long low = element, high = element + width - 1; low < high; low++, high--) {
        byte first = access.getByte(thread, unsafe, target, low);
        access.putByte(thread, unsafe, target, low, access.getByte(thread, unsafe, target, high));
        access.putByte(thread, unsafe, target, high, first);
      }
    }
  }
}
