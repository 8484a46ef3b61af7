package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds members as chapter 5.4 of the JVM's specification does. It runs no guest code. */
public final class Dispatch {
  private Dispatch() {}

  public static @Nullable GuestField resolveField(GuestClass type, String name, String descriptor) {
    for (GuestField field : type.fields) {
      if (field.name.equals(name) && field.declaration.descriptor().equals(descriptor)) {
        return field;
      }
    }
    for (GuestClass each : type.interfaces) {
      GuestField inherited = resolveField(each, name, descriptor);
      if (inherited != null) {
        return inherited;
      }
    }
    return type.superclass == null ? null : resolveField(type.superclass, name, descriptor);
  }

  public static @Nullable GuestMethod resolveMethod(
      GuestClass type, String name, String descriptor) {
    for (GuestClass each = type; each != null; each = each.superclass) {
      GuestMethod method = each.findMethod(name, descriptor);
      if (method != null
          && (each == type
              || !type.isInterface()
              || (method.has(ACC_PUBLIC) && !method.isStatic()))) {
        return method.isConstructor() && each != type ? null : method;
      }
    }
    List<GuestMethod> candidates = mostSpecific(type, name, descriptor);
    List<GuestMethod> defaults = defaults(candidates);
    return defaults.size() == 1 ? defaults.get(0) : candidates.isEmpty() ? null : candidates.get(0);
  }

  /** The method of {@code MethodHandle} or {@code VarHandle} that takes any descriptor. */
  public static @Nullable GuestMethod polymorphic(GuestClass type, String name) {
    if (type.name.equals("java/lang/invoke/MethodHandle")
        || type.name.equals("java/lang/invoke/VarHandle")) {
      for (GuestMethod method : type.methods) {
        if (method.name.equals(name) && method.has(ACC_NATIVE) && method.has(ACC_VARARGS)) {
          return method;
        }
      }
    }
    return null;
  }

  /** What a virtual call runs on an instance of a class, or null if that is an error. */
  public static @Nullable GuestMethod select(GuestClass receiver, GuestMethod resolved) {
    GuestMethod method = receiver.selected.get(resolved);
    if (method == null && receiver.isSubtypeOf(resolved.owner)) {
      method = resolved.has(ACC_PRIVATE) ? resolved : overrider(receiver, resolved);
      if (method == null) {
        List<GuestMethod> defaults =
            defaults(mostSpecific(receiver, resolved.name, resolved.descriptor));
        method = defaults.size() == 1 ? defaults.get(0) : null;
      }
      if (method != null) {
        receiver.selected.put(resolved, method);
      }
    }
    return method;
  }

  /** As {@link #select}, but it throws the error. A safepoint only then. */
  public static GuestMethod require(GuestThread thread, GuestClass receiver, GuestMethod resolved) {
    GuestMethod method = select(receiver, resolved);
    if (method != null) {
      return method;
    } else if (!receiver.isSubtypeOf(resolved.owner)) {
      throw thread.raise(
          "IncompatibleClassChangeError",
          "Class %s does not implement the requested interface %s"
              .formatted(receiver, resolved.owner));
    } else if (defaults(mostSpecific(receiver, resolved.name, resolved.descriptor)).size() > 1) {
      throw thread.raise(
          "IncompatibleClassChangeError", "Conflicting default methods: " + resolved);
    }
    throw thread.raise(
        "AbstractMethodError",
        "Receiver class %s does not define or inherit an implementation of %s"
            .formatted(receiver, resolved));
  }

  /** The lowest method of a class or its superclasses that overrides another, or is it. */
  private static @Nullable GuestMethod overrider(GuestClass type, GuestMethod resolved) {
    GuestMethod inherited =
        type == resolved.owner || type.superclass == null
            ? null
            : overrider(type.superclass, resolved);
    GuestMethod own = type.findMethod(resolved.name, resolved.descriptor);
    boolean overrides =
        own != null
            && !own.has(ACC_STATIC | ACC_PRIVATE)
            && (isVisible(resolved, type) || (inherited != null && isVisible(inherited, type)));
    return overrides ? own : inherited;
  }

  private static boolean isVisible(GuestMethod method, GuestClass subclass) {
    return method.has(ACC_PUBLIC | ACC_PROTECTED) || method.owner.sharesPackageWith(subclass);
  }

  /** The methods of a type's interfaces that no other of them overrides. */
  private static List<GuestMethod> mostSpecific(GuestClass type, String name, String descriptor) {
    List<GuestMethod> all = new ArrayList<>();
    for (GuestClass supertype : type.supertypes) {
      GuestMethod method = supertype.isInterface() ? supertype.findMethod(name, descriptor) : null;
      if (method != null && !method.has(ACC_STATIC | ACC_PRIVATE)) {
        all.add(method);
      }
    }
    List<GuestMethod> specific = new ArrayList<>(all);
    for (GuestMethod lower : all) {
      specific.removeIf(upper -> upper != lower && lower.owner.isSubtypeOf(upper.owner));
    }
    return specific;
  }

  private static List<GuestMethod> defaults(List<GuestMethod> methods) {
    List<GuestMethod> defaults = new ArrayList<>(methods);
    defaults.removeIf(method -> method.has(ACC_ABSTRACT));
    return defaults;
  }
}
