package dev.tricolor.guest.internal.vm;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** The classes that one class loader has defined or been asked for, and its modules. */
public final class Namespace {
  final GuestVm vm;

  /** Null for the bootstrap loader. */
  public final @Nullable Anchor loader;

  final ConcurrentMap<String, GuestClass> classes = new ConcurrentHashMap<>();

  /** The {@code Module} of each package that is in a named one. */
  public final Map<String, Anchor> modules = new ConcurrentHashMap<>();

  public volatile @Nullable Anchor unnamedModule;

  private final String loaderClass;

  Namespace(GuestVm vm, @Nullable Anchor loader, String loaderClass) {
    this.vm = vm;
    this.loader = loader;
    this.loaderClass = loaderClass;
  }

  /** The namespace of a {@code ClassLoader}, which may be null. A safepoint, the first time. */
  public static Namespace of(GuestThread thread, long loader) {
    GuestVm vm = thread.vm;
    if (loader == 0) {
      return vm.boot;
    }
    GuestField number = vm.field("java/lang/ClassLoader", InjectedFields.NUMBER);
    if (number.get(thread, loader) == 0) {
      String loaderClass = vm.heap.classOf(loader).name;
      Anchor anchor = Anchor.of(thread, loader);
      loader = anchor.get(thread);
      synchronized (vm.namespaces) {
        if (number.get(thread, loader) == 0) {
          number.set(thread, loader, vm.namespaces.add(new Namespace(vm, anchor, loaderClass), 1));
        }
      }
    }
    return vm.namespaces.get((int) number.get(thread, loader));
  }

  public boolean isBoot() {
    return loader == null;
  }

  /** Whether its classes are the JDK's, which are not checked and may have native methods. */
  public boolean isJdks() {
    return isBoot() || loaderClass.equals("jdk/internal/loader/ClassLoaders$PlatformClassLoader");
  }

  /**
   * Whether it is one of the JDK's three, which leave the package {@code java} to the bootstrap.
   */
  boolean isBuiltIn() {
    return isBoot() || loaderClass.startsWith("jdk/internal/loader/ClassLoaders$");
  }

  /** A class that is known here already. It runs no code of the guest. */
  public @Nullable GuestClass loaded(String name) {
    if (name.startsWith("[")) {
      GuestClass component =
          name.charAt(1) == 'L' && name.endsWith(";")
              ? loaded(name.substring(2, name.length() - 1))
              : name.charAt(1) == '[' ? loaded(name.substring(1)) : vm.primitive(name.charAt(1));
      return component == null ? null : component.arrayType();
    }
    GuestClass own = classes.get(name);
    return own == null && isBuiltIn() && name.startsWith("java/") ? vm.boot.classes.get(name) : own;
  }

  /** Only what was defined through this loader, or returned by it. */
  public @Nullable GuestClass recorded(String name) {
    return classes.get(name);
  }

  public Collection<GuestClass> classes() {
    return classes.values();
  }
}
