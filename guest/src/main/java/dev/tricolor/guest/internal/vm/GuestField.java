package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;

import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.guest.internal.classfile.ValueKind;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A field of a guest's class. The static fields of a class are those of one object. */
public final class GuestField {
  static final String REFERENT = "referent";

  public final GuestClass owner;
  public final Declaration declaration;
  public final String name;

  /** The first letter of its descriptor. */
  public final char letter;

  public final ValueKind kind;
  private final int access;

  /** A reference's offset, or a primitive's place among the primitives. */
  public int place;

  /** The value of a static final primitive, once its class is initialised. */
  public volatile @Nullable Long constant;

  GuestField(GuestClass owner, Declaration declaration) {
    this.owner = owner;
    this.declaration = declaration;
    name = declaration.name();
    access = declaration.access();
    letter = declaration.descriptor().charAt(0);
    kind = ValueKind.of(letter);
  }

  public boolean isStatic() {
    return (access & ACC_STATIC) != 0;
  }

  public boolean isVolatile() {
    return (access & ACC_VOLATILE) != 0;
  }

  /** Whether it is a final field of a string. As HotSpot does, the translator trusts those. */
  public boolean isUnchanging() {
    return (access & ACC_FINAL) != 0 && owner.name.equals("java/lang/String");
  }

  /** Whether the runtime added it, for its own use. Reflection does not show it. */
  public boolean isInjected() {
    return declaration.attributes() == 0;
  }

  /** That of a {@code Reference} is no ordinary slot: the collector decides what it holds. */
  public boolean isReferent() {
    return name.equals(REFERENT) && owner.name.equals("java/lang/ref/Reference");
  }

  public int offsetIn(GuestHeap heap, long object) {
    return kind == ValueKind.REFERENCE ? place : heap.dataStart(object) + place;
  }

  public long get(GuestThread thread, long object) {
    long bits = thread.heap.get(thread, letter, object, offsetIn(thread.heap, object), 0);
    if (isVolatile()) {
      VarHandle.acquireFence();
    }
    return bits;
  }

  public void set(GuestThread thread, long object, long bits) {
    if (isVolatile()) {
      VarHandle.releaseFence();
    }
    thread.heap.put(thread, letter, object, offsetIn(thread.heap, object), 0, bits);
    if (isVolatile()) {
      VarHandle.fullFence();
    }
  }

  /** Stores what {@link Marshalling#toGuest} makes of a value. A safepoint. */
  public void set(Local object, @Nullable Object value) {
    long bits = Marshalling.toGuest(object.thread(), value);
    set(object.thread(), object.get(), bits);
  }

  public long get(Local object) {
    return get(object.thread(), object.get());
  }

  public long getStatic(GuestThread thread) {
    return get(thread, owner.statics(thread));
  }

  public void setStatic(GuestThread thread, long bits) {
    set(thread, owner.statics(thread), bits);
  }
}
