package dev.tricolor.guest.internal.vm;

import dev.tricolor.guest.internal.classfile.ClassFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.module.ResolvedModule;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Loads the classes of the bootstrap loader from the host's own image. It runs no guest code. */
public final class BootClasses {
  private static final String BASE = "java.base";

  private final Namespace boot;
  private final Map<String, String> moduleOfPackage = new ConcurrentHashMap<>();
  private final Map<String, ModuleReader> readers = new HashMap<>();

  BootClasses(Namespace boot) {
    this.boot = boot;
  }

  /** The guest has given a package to the bootstrap loader. */
  public void addPackage(String name, String module) {
    moduleOfPackage.put(name, module);
  }

  public @Nullable String moduleOf(String packageName) {
    return moduleOfPackage.get(packageName);
  }

  public @Nullable GuestClass find(String name) {
    GuestClass known = boot.classes.get(name);
    if (known != null) {
      return known;
    }
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('/')));
    String module = moduleOfPackage.isEmpty() ? BASE : moduleOfPackage.get(packageName);
    byte[] bytes = module == null || packageName.isEmpty() ? null : read(module, name + ".class");
    if (bytes == null) {
      return null;
    }
    ClassFile file = new ClassFile(bytes);
    List<GuestClass> interfaces = new ArrayList<>();
    for (String each : file.interfaces()) {
      interfaces.add(boot.vm.bootClass(each));
    }
    String superName = file.superName();
    GuestClass superclass = superName == null ? null : boot.vm.bootClass(superName);
    GuestClass defined = new GuestClass(boot, file, name, superclass, interfaces);
    return Objects.requireNonNullElse(boot.classes.putIfAbsent(name, defined), defined);
  }

  private synchronized byte @Nullable [] read(String module, String path) {
    try {
      ModuleReader reader = readers.get(module);
      if (reader == null) {
        Optional<ResolvedModule> own = ModuleLayer.boot().configuration().findModule(module);
        Optional<ModuleReference> found =
            own.isPresent()
                ? Optional.of(own.get().reference())
                : ModuleFinder.ofSystem().find(module);
        if (found.isEmpty()) {
          return null; // The guest has made the module, for its proxies.
        }
        reader = found.get().open();
        readers.put(module, reader);
      }
      ByteBuffer buffer = reader.read(path).orElse(null);
      if (buffer == null) {
        return null;
      }
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      reader.release(buffer);
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
