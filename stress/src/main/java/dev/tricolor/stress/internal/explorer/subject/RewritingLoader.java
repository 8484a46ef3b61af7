package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.CollectorDesign;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Defines its own, changed copies of some of another loader's classes. */
public class RewritingLoader extends ClassLoader {

  private final Predicate<String> owns;
  private final Function<String, Optional<byte[]>> classFiles;

  /**
   * A class that it does not own comes from the source.
   *
   * @param classFiles gives the bytes to define, by binary name
   */
  public RewritingLoader(
      ClassLoader source, Predicate<String> owns, Function<String, Optional<byte[]>> classFiles) {
    super(source.getName(), source);
    this.owns = owns;
    this.classFiles = classFiles;
  }

  /** The class file that a loader offers as a resource. */
  public static Optional<byte[]> read(ClassLoader loader, String name) {
    try (InputStream in = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The design again, made from the class of its name that a loader has. */
  public static CollectorDesign copyOf(CollectorDesign design, ClassLoader loader) {
    try {
      Class<?> type = loader.loadClass(design.getClass().getName());
      return type.asSubclass(CollectorDesign.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new BadInputException("collector " + design.name() + " cannot be loaded: " + e, e);
    }
  }

  /** The barrier again, with the record of its name that a loader has. */
  public static NamedBarrier copyOf(NamedBarrier barrier, ClassLoader loader) {
    try {
      Class<?> type = loader.loadClass(barrier.type().getName());
      return new NamedBarrier(barrier.name(), barrier.summary(), type.asSubclass(Barrier.class));
    } catch (ClassNotFoundException e) {
      throw new BadInputException("barrier " + barrier.name() + " cannot be loaded: " + e, e);
    }
  }

  /** Serves the changed class files, so that a check copies what this loader has defined. */
  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    String name = path.replaceFirst("\\.class$", "").replace('/', '.');
    if (path.endsWith(".class") && owns.test(name)) {
      return classFiles.apply(name).map(ByteArrayInputStream::new).orElse(null);
    }
    return super.getResourceAsStream(path);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes = owns.test(name) ? classFiles.apply(name).orElse(null) : null;
      return bytes != null
          ? defineClass(name, bytes, 0, bytes.length)
          : super.loadClass(name, resolve);
    }
  }
}
