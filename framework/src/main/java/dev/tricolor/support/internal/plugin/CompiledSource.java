package dev.tricolor.support.internal.plugin;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.jit.Signatures;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The classes of one source file. Each file has a loader of its own, so two may use the same names.
 */
public final class CompiledSource extends ClassLoader {
  private static final String SUFFIX = ".class";

  private final Path file;
  private final List<String> lines;
  private final Map<String, byte[]> classes;

  /** Also for another JVM, which is sent the {@link #classes}. */
  public CompiledSource(
      Path file, List<String> lines, Map<String, byte[]> classes, ClassLoader parent) {
    super(file.toString(), parent);
    this.file = file;
    this.lines = List.copyOf(lines);
    this.classes = Map.copyOf(classes);
  }

  public Path file() {
    return file;
  }

  /** Class files by binary name. They are also this loader's resources. */
  public Map<String, byte[]> classes() {
    return classes;
  }

  /** Of the file as it was compiled. */
  public List<String> lines() {
    return lines;
  }

  /**
   * The file's implementation of an interface. Among several it prefers top-level ones, then public
   * ones, then the one named after the file.
   */
  public <T> Class<? extends T> implementationOf(Class<T> service) {
    List<Class<?>> found = new ArrayList<>();
    for (String name : classes.keySet()) {
      Class<?> type = own(name);
      Signatures.resolve(type);
      if (service.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
        found.add(type);
      }
    }
    prefer(found, type -> type.getEnclosingClass() == null);
    prefer(found, type -> Modifier.isPublic(type.getModifiers()));
    prefer(found, type -> file.endsWith(type.getSimpleName() + ".java"));
    if (found.isEmpty()) {
      throw new BadInputException(file + " has nothing that implements " + service.getName());
    }
    if (found.size() > 1) {
      String names =
          found.stream().map(Class::getSimpleName).sorted().collect(Collectors.joining(", "));
      throw new BadInputException(
          "%s implements %s more than once (%s); make only one of them public"
              .formatted(file, service.getSimpleName(), names));
    }
    return found.get(0).asSubclass(service);
  }

  /** The file's own classes come first, so an edited copy of a built-in barrier is what runs. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return classes.containsKey(name) ? own(name) : super.loadClass(name, resolve);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes =
        path.endsWith(SUFFIX)
            ? classes.get(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'))
            : null;
    return bytes == null ? super.getResourceAsStream(path) : new ByteArrayInputStream(bytes);
  }

  /** Needs no lock: {@link #implementationOf} defines every class before any of them runs. */
  private Class<?> own(String name) {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes = Objects.requireNonNull(classes.get(name));
    try {
      return defineClass(name, bytes, 0, bytes.length);
    } catch (LinkageError | SecurityException e) {
      throw new BadInputException(
          "cannot load " + name + " from " + file + ": " + e.getMessage(), e);
    }
  }

  private static void prefer(List<Class<?>> types, Predicate<Class<?>> better) {
    if (types.stream().anyMatch(better)) {
      types.removeIf(better.negate());
    }
  }
}
