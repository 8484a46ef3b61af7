package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.H_GETFIELD;
import static org.objectweb.asm.Opcodes.H_GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_PUTFIELD;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.link.HandleLinking;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.InjectedFields;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK's method handles ask of the VM: a {@code MemberName} is given its member's number.
 */
@Natives(HandleLinking.NATIVES)
public record HandleNatives(GuestVm vm) {
  // The flags of a MemberName, above the member's modifiers.
  private static final int IS_METHOD = 1 << 16;
  private static final int IS_CONSTRUCTOR = 1 << 17;
  private static final int IS_FIELD = 1 << 18;
  private static final int CALLER_SENSITIVE = 1 << 20;
  private static final int TRUSTED_FINAL = 1 << 21;
  private static final int KIND_SHIFT = 24;

  private static GuestField field(GuestVm vm, String name) {
    return vm.field(HandleLinking.MEMBER_NAME, name);
  }

  @Native
  public void init(Local member, Local reflected) {
    if (vm.isInstance(reflected.get(), MemberNatives.FIELD)) {
      describe(member, MemberNatives.fieldOf(reflected), false);
      return;
    }
    GuestMethod method = MemberNatives.methodOf(reflected);
    if (Dispatch.polymorphic(method.owner, method.name) == null) {
      describe(member, method, method.owner, false);
    }
  }

  @Native
  public @Nullable Local resolve(
      GuestThread thread, Local member, long caller, int mode, boolean speculative) {
    int flags = (int) field(vm, "flags").get(member);
    int kind = flags >>> KIND_SHIFT & 0xF;
    GuestClass named = ClassObjects.classOf(thread, field(vm, "clazz").get(member));
    String name = vm.strings.read(thread, field(vm, "name").get(member));
    String descriptor = descriptorOf(thread, field(vm, "type").get(member));
    String error;
    if ((flags & IS_FIELD) != 0) {
      GuestField found = Dispatch.resolveField(named, name, descriptor);
      if (found != null) {
        describe(member, found, kind >= H_PUTFIELD);
        return member;
      }
      error = "NoSuchFieldError";
    } else {
      GuestMethod general = Dispatch.polymorphic(named, name);
      GuestMethod found =
          general != null
              ? general.withDescriptor(descriptor)
              : Dispatch.resolveMethod(named, name, descriptor);
      if (found != null && found.isStatic() == (kind == H_INVOKESTATIC)) {
        describe(member, found, named, kind == H_INVOKESPECIAL);
        return member;
      }
      error = found == null ? "NoSuchMethodError" : "IncompatibleClassChangeError";
    }
    if (speculative) {
      return null;
    }
    throw thread.raise(error, named + "." + name + descriptor);
  }

  private String descriptorOf(GuestThread thread, long type) {
    GuestClass actual = vm.heap.classOf(type);
    if (actual.name.equals("java/lang/String")) {
      return vm.strings.read(thread, type);
    } else if (actual.name.equals(ClassObjects.CLASS)) {
      return ClassObjects.classOf(thread, type).descriptor();
    }
    StringBuilder descriptor = new StringBuilder("(");
    long parameters = actual.field("ptypes").get(thread, type);
    for (int i = 0; i < vm.heap.length(parameters); i++) {
      descriptor.append(descriptorOf(thread, vm.heap.load(thread, parameters, Shape.ELEMENTS, i)));
    }
    return descriptor + ")" + descriptorOf(thread, actual.field("rtype").get(thread, type));
  }

  static void describe(Local member, GuestMethod method, GuestClass named, boolean special) {
    GuestVm vm = member.thread().vm;
    boolean dispatches = !special && !method.isBoundStatically();
    boolean throughClass = dispatches && method.owner.isInterface() && !named.isInterface();
    int kind =
        !dispatches
            ? method.isStatic() ? H_INVOKESTATIC : H_INVOKESPECIAL
            : method.owner.isInterface() && !throughClass ? H_INVOKEINTERFACE : H_INVOKEVIRTUAL;
    int flags =
        (method.isConstructor() ? IS_CONSTRUCTOR : IS_METHOD)
            | (method.isMarked("reflect/CallerSensitive") ? CALLER_SENSITIVE : 0);
    field(vm, "clazz").set(member, throughClass ? named : method.owner);
    field(vm, "flags").set(member, method.declaration.access() | flags | kind << KIND_SHIFT);
    field(vm, InjectedFields.NUMBER).set(member, method.number());
  }

  private void describe(Local member, GuestField found, boolean writes) {
    int kind =
        (found.isStatic() ? H_GETSTATIC : H_GETFIELD) + (writes ? H_PUTFIELD - H_GETFIELD : 0);
    int flags = IS_FIELD | (MemberNatives.isTrustedFinal(found) ? TRUSTED_FINAL : 0);
    field(vm, "clazz").set(member, found.owner);
    field(vm, "flags").set(member, found.declaration.access() | flags | kind << KIND_SHIFT);
    field(vm, InjectedFields.NUMBER).set(member, found.owner.fields.indexOf(found));
  }

  /** Only the member of a stack frame lacks its name and type. */
  @Native
  public void expand(Local member) {
    GuestMethod method = vm.methods.get((int) field(vm, InjectedFields.NUMBER).get(member));
    field(vm, "name").set(member, method.name);
    if (field(vm, "type").get(member) == 0) {
      field(vm, "type").set(member, method.descriptor);
    }
  }

  @Native({"objectFieldOffset", "staticFieldOffset"})
  public long offset(GuestThread thread, long member) {
    return UnsafeAccess.offsetOf(thread, fieldOf(thread, member));
  }

  @Native
  public GuestClass staticFieldBase(GuestThread thread, long member) {
    return fieldOf(thread, member).owner;
  }

  private GuestField fieldOf(GuestThread thread, long member) {
    GuestClass owner = ClassObjects.classOf(thread, field(vm, "clazz").get(thread, member));
    return owner.fields.get((int) field(vm, InjectedFields.NUMBER).get(thread, member));
  }

  @Native({"setCallSiteTargetNormal", "setCallSiteTargetVolatile"})
  public void setTarget(GuestThread thread, long site, long target) {
    VarHandle.releaseFence();
    vm.field("java/lang/invoke/CallSite", "target").set(thread, site, target);
    VarHandle.fullFence();
  }
}
