package dev.tricolor.guest.internal.natives;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.ArrayTransfer;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Namespace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Class loaders and modules. The JDK's own code checks what a module may read and export. */
@Natives("java/lang/ClassLoader")
public record LoaderNatives(GuestVm vm) {
  private static final String BOOT_LOADER = "jdk/internal/loader/BootLoader";
  private static final int NESTMATE = 1;
  private static final int HIDDEN = 2;

  @Native("java/lang/Class.forName0")
  public GuestClass forName(GuestThread thread, String name, boolean initialize, long loader) {
    Namespace namespace = Namespace.of(thread, loader);
    GuestClass found =
        name.contains("/") ? null : ClassLoading.find(thread, namespace, internal(name));
    if (found == null) {
      throw thread.raise("ClassNotFoundException", name.contains("/") ? name : internal(name));
    } else if (initialize) {
      Initialization.ensure(thread, found);
    }
    return found;
  }

  @Native
  public @Nullable GuestClass findBootstrapClass(String name) {
    return vm.bootClasses.find(internal(name));
  }

  @Native
  public @Nullable GuestClass findLoadedClass0(
      GuestThread thread, long loader, @Nullable String name) {
    return name == null ? null : Namespace.of(thread, loader).recorded(internal(name));
  }

  @Native
  public GuestClass defineClass1(
      GuestThread thread,
      long loader,
      @Nullable String name,
      Local bytes,
      int from,
      int length,
      @Nullable Local domain) {
    Namespace namespace = Namespace.of(thread, loader);
    return define(thread, namespace, name, slice(bytes, from, length), false, domain);
  }

  @Native("jdk/internal/misc/Unsafe.defineClass0")
  public GuestClass defineUnsafely(
      GuestThread thread,
      long unsafe,
      @Nullable String name,
      Local bytes,
      int from,
      int length,
      long loader,
      @Nullable Local domain) {
    return defineClass1(thread, loader, name, bytes, from, length, domain);
  }

  @Native
  public GuestClass defineClass2(
      GuestThread thread,
      long loader,
      @Nullable String name,
      Local buffer,
      int from,
      int length,
      @Nullable Local domain) {
    Namespace namespace = Namespace.of(thread, loader);
    byte[] bytes = new byte[length];
    long address = vm.field("java/nio/Buffer", "address").get(buffer) + from;
    UnsafeApi.copyMemory(null, address, bytes, UnsafeApi.arrayBaseOffset(byte[].class), length);
    return define(thread, namespace, name, bytes, false, domain);
  }

  @Native
  public GuestClass defineClass0(
      GuestThread thread,
      long loader,
      GuestClass lookup,
      @Nullable String name,
      Local bytes,
      int from,
      int length,
      @Nullable Local domain,
      boolean initialize,
      int flags,
      @Nullable Local data) {
    Namespace namespace = Namespace.of(thread, loader);
    GuestClass type =
        define(thread, namespace, name, slice(bytes, from, length), (flags & HIDDEN) != 0, domain);
    if ((flags & NESTMATE) != 0) {
      type.host = lookup;
    }
    vm.field(ClassObjects.CLASS, "classData").set(thread.keep(ClassObjects.of(thread, type)), data);
    if (initialize) {
      Initialization.ensure(thread, type);
    }
    return type;
  }

  private byte[] slice(Local array, int from, int length) {
    if ((from | length) < 0 || length > vm.heap.length(array.get()) - from) {
      throw array.thread().raise("ArrayIndexOutOfBoundsException", null);
    }
    return (byte[]) ArrayTransfer.toHost(vm.heap, array.get(), from, length);
  }

  private GuestClass define(
      GuestThread thread,
      Namespace namespace,
      @Nullable String name,
      byte[] bytes,
      boolean hidden,
      @Nullable Local domain) {
    String expected = name == null ? null : internal(name);
    ClassFile file = ClassLoading.parse(thread, expected, bytes);
    if (!hidden && expected != null && !expected.equals(file.name())) {
      throw thread.raise("NoClassDefFoundError", expected + " (wrong name: " + file.name() + ")");
    }
    GuestClass type = ClassLoading.define(thread, namespace, file, hidden);
    vm.field(ClassObjects.CLASS, "protectionDomain")
        .set(thread.keep(ClassObjects.of(thread, type)), domain);
    if (!hidden) {
      ClassLoading.publish(thread, type);
    }
    return type;
  }

  @Native("java/lang/Module.defineModule0")
  public void defineModule(
      GuestThread thread,
      Local module,
      boolean open,
      long version,
      long location,
      String[] packages) {
    GuestClass modules = vm.bootClass("java/lang/Module");
    String name = vm.strings.read(thread, modules.field("name").get(module));
    Namespace namespace = Namespace.of(thread, modules.field("loader").get(module));
    Anchor anchor = Anchor.of(thread, module.get());
    for (String each : packages) {
      namespace.modules.put(internal(each), anchor);
      if (namespace.isBoot()) {
        vm.bootClasses.addPackage(internal(each), name);
      }
    }
    if (name.equals("java.base")) {
      ClassObjects.adoptEarlyClasses(thread, module.get());
    }
  }

  @Native(BOOT_LOADER + ".setBootLoaderUnnamedModule0")
  public void setUnnamedModule(GuestThread thread, long module) {
    vm.boot.unnamedModule = Anchor.of(thread, module);
  }

  @Native(BOOT_LOADER + ".getSystemPackageLocation")
  public @Nullable String packageLocation(String name) {
    String module = vm.bootClasses.moduleOf(name);
    return module == null || !Arrays.asList(packageNames()).contains(name)
        ? null
        : "jrt:/" + module;
  }

  @Native(BOOT_LOADER + ".getSystemPackageNames")
  public String[] packageNames() {
    return vm.boot.classes().stream()
        .map(GuestClass::packageName)
        .distinct()
        .toArray(String[]::new);
  }

  /** The last flag that names the class, or a package of it, or nothing. */
  @Native("java/lang/Class.desiredAssertionStatus0")
  public boolean assertionStatus(GuestClass type) {
    boolean enabled = false;
    for (String flag : vm.options.assertions()) {
      String scope = flag.contains(":") ? flag.substring(flag.indexOf(':') + 1) : "";
      String prefix = scope.equals("...") ? "" : scope.replace("...", ".");
      boolean applies =
          scope.isEmpty()
              ? type.namespace.isBoot() == flag.matches("-(.sa|.*systemassertions)")
              : scope.endsWith("...")
                  ? prefix.isEmpty()
                      ? type.packageName().isEmpty()
                      : type.binaryName().startsWith(prefix)
                  : type.binaryName().equals(scope);
      enabled = applies ? flag.startsWith("-e") : enabled;
    }
    return enabled;
  }

  /** For a loader on which the program sets a status. It then starts from the plain flag alone. */
  @Native
  public long retrieveDirectives(GuestThread thread) {
    GuestClass type = vm.bootClass("java/lang/AssertionStatusDirectives");
    Local directives = thread.keep(thread.construct(type, "()V"));
    List<String> flags = new ArrayList<>(vm.options.assertions());
    Collections.reverse(flags);
    for (String kind : List.of("class", "package")) {
      List<String> scoped =
          flags.stream()
              .filter(flag -> flag.contains(":") && flag.endsWith("...") == kind.equals("package"))
              .toList();
      boolean[] enabled = new boolean[scoped.size()];
      String[] names = new String[scoped.size()];
      for (int i = 0; i < names.length; i++) {
        String flag = scoped.get(names.length - 1 - i);
        names[i] = flag.substring(flag.indexOf(':') + 1).replace("...", "");
        enabled[i] = flag.startsWith("-e");
      }
      type.field(kind.equals("class") ? "classes" : "packages").set(directives, names);
      type.field(kind + "Enabled").set(directives, enabled);
    }
    String plain =
        flags.stream()
            .filter(flag -> flag.matches("-(.a|(en|dis)ableassertions)"))
            .findFirst()
            .orElse("");
    type.field("deflt").set(directives, plain.startsWith("-e"));
    return directives.get();
  }

  private static String internal(String name) {
    return name.replace('.', '/');
  }
}
