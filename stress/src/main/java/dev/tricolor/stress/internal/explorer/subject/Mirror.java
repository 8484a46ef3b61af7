package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A loader of instrumented copies. It asks another loader what a name stands for, and then which
 * mirror holds the copy of that class.
 */
final class Mirror extends ClassLoader {
  private final ClassLoader source;
  private final Function<Class<?>, Optional<Mirror>> homeOf;
  private final Function<Class<?>, Instrumenter.Instrumented> classFileOf;

  /** By class, for those that it has defined. */
  private final Map<String, BitSet> lines = new ConcurrentHashMap<>();

  /** A class with no home is not copied. */
  Mirror(
      ClassLoader source,
      Function<Class<?>, Optional<Mirror>> homeOf,
      Function<Class<?>, Instrumenter.Instrumented> classFileOf) {
    super(source.getName(), ClassLoader.getPlatformClassLoader());
    this.source = source;
    this.homeOf = homeOf;
    this.classFileOf = classFileOf;
  }

  /** The numbers of the lines of each class that it has defined. */
  Map<String, BitSet> lines() {
    return lines;
  }

  /** The copy of a class, or the class itself if it is not copied. */
  Class<?> copyOf(Class<?> original) {
    return homeOf.apply(original).<Class<?>>map(home -> home.define(original)).orElse(original);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return copyOf(source.loadClass(name));
  }

  private Class<?> define(Class<?> original) {
    String name = original.getName();
    synchronized (getClassLoadingLock(name)) {
      Class<?> defined = findLoadedClass(name);
      if (defined != null) {
        return defined;
      }
      Instrumenter.Instrumented copy = classFileOf.apply(original);
      lines.put(name, copy.lines);
      return defineClass(name, copy.classFile, 0, copy.classFile.length);
    }
  }
}
