package dev.tricolor.guest.internal.vm;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The {@code Class} objects of a guest. Each is made when it is first needed. */
public final class ClassObjects {
  public static final String CLASS = "java/lang/Class";

  private ClassObjects() {}

  /** A safepoint, the first time. */
  public static long of(GuestThread thread, GuestClass type) {
    return anchor(thread, type).get(thread);
  }

  public static Anchor anchor(GuestThread thread, GuestClass type) {
    Anchor known = type.mirror;
    return known != null ? known : create(thread, type);
  }

  public static GuestClass classOf(GuestThread thread, long mirror) {
    return thread.vm.known().classOf(mirror);
  }

  private static Anchor create(GuestThread thread, GuestClass type) {
    GuestClass classes = thread.vm.bootClass(CLASS);
    int mark = thread.mark();
    try {
      Local mirror = thread.keep(thread.allocate(thread.vm.hierarchy.admit(classes), 0));
      classes.field(InjectedFields.NUMBER).set(mirror, thread.vm.classes.add(type, 1));
      classes.field("classLoader").set(mirror, type.namespace.loader);
      classes.field("componentType").set(mirror, type.component);
      classes.field("module").set(mirror, moduleOf(thread, type));
      // These were native methods before they became fields.
      if (classes.findField("modifiers") != null) {
        classes.field("modifiers").set(mirror, Nesting.modifiers(type));
        classes.field("primitive").set(mirror, type.isPrimitive());
      }
      Anchor anchor = Anchor.of(thread, mirror.get());
      synchronized (type) {
        if (type.mirror == null) {
          VarHandle.releaseFence();
          type.mirror = anchor;
        }
        return type.mirror;
      }
    } finally {
      thread.release(mark);
    }
  }

  /** Null until the guest has defined {@code java.base}. */
  private static @Nullable Object moduleOf(GuestThread thread, GuestClass type) {
    Namespace namespace = type.namespace;
    GuestClass element = type;
    while (element.component != null) {
      element = element.component;
    }
    Anchor named = namespace.modules.get(element.isPrimitive() ? "java/lang" : type.packageName());
    if (named != null || namespace.loader == null) {
      return named != null ? named : namespace.unnamedModule;
    }
    GuestField unnamed = thread.vm.field("java/lang/ClassLoader", "unnamedModule");
    return thread.keep(unnamed.get(thread, namespace.loader.get(thread)));
  }

  /** Gives {@code java.base} to the classes that were made before it. */
  public static void adoptEarlyClasses(GuestThread thread, long base) {
    GuestField module = thread.vm.field(CLASS, "module");
    for (GuestClass type : thread.vm.classes.all()) {
      if (type.mirror != null) {
        module.set(thread, type.mirror.get(thread), base);
      }
    }
  }
}
