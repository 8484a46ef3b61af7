package dev.tricolor.support.internal.plugin;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user's code in one command: jars on the plug-in path, and source files compiled on demand.
 */
public final class Plugins {
  static final String JAR_LOADER = "plug-in path";
  private static final int MAX_SOURCE_BYTES = 1 << 20;

  private final List<Path> jars;
  private final ClassLoader loader;
  private final Map<Path, CompiledSource> files = new HashMap<>();
  private final List<CompiledSource> sources = new ArrayList<>();

  /** Each entry is a jar, or a directory of jars or classes. */
  public Plugins(List<Path> path) {
    ClassLoader host = Plugins.class.getClassLoader();
    jars = expand(path);
    loader =
        jars.isEmpty()
            ? host
            : new URLClassLoader(
                JAR_LOADER, jars.stream().map(Plugins::url).toArray(URL[]::new), host);
  }

  /** Each text is a path, whose entries are separated as those of a class path are. */
  public static Plugins along(List<String> paths) {
    return new Plugins(
        paths.stream()
            .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList());
  }

  /** The names and files of a list of barriers. A path may have commas of its own. */
  public static Stream<String> split(String list) {
    return new File(list).isFile()
        ? Stream.of(list)
        : Arrays.stream(list.split(",", -1)).map(String::strip);
  }

  /** Whether a user who wrote this meant a source file, rather than a name. */
  public static boolean isSource(String nameOrFile) {
    return nameOrFile.toLowerCase(Locale.ROOT).endsWith(".java");
  }

  /** Finds the built-in services and those of the jars. */
  public ClassLoader loader() {
    return loader;
  }

  /** The entries of the plug-in path, with the jars in its directories. */
  public List<Path> jars() {
    return jars;
  }

  /** This JVM's class path and the jars: what sources compile against, and a forked JVM needs. */
  public List<Path> classPath() {
    return Stream.concat(hostClassPath().stream(), jars.stream()).toList();
  }

  /** The text of a source file. */
  public static String read(Path file) {
    return TextFile.read(file, MAX_SOURCE_BYTES, "a source file");
  }

  /** Compiles a file, once. */
  public CompiledSource compile(Path file) {
    return files.computeIfAbsent(
        file.toAbsolutePath().normalize(), unused -> compile(file, read(file)));
  }

  /** Compiles text as if it were in a file, which need not exist. */
  public CompiledSource compile(Path file, String text) {
    // Asked here, because on a trimmed runtime the class that uses the compiler does not even load.
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new BadInputException(
          "cannot compile %s: the Java in %s has no compiler; set JAVA_HOME to a JDK"
              .formatted(file, System.getProperty("java.home")));
    }
    Map<String, byte[]> classes = SourceCompiler.compile(file, text, classPath());
    CompiledSource source = new CompiledSource(file, text.lines().toList(), classes, loader);
    sources.add(source);
    return source;
  }

  /** Every file compiled so far. */
  public List<CompiledSource> sources() {
    return List.copyOf(sources);
  }

  /** The barrier in a source file, named after its record. */
  public NamedBarrier barrier(Path file) {
    return NamedBarrier.of(compile(file).implementationOf(Barrier.class));
  }

  /** Makes the file's implementation of an interface, by its constructor without parameters. */
  public <T> T instantiate(Path file, Class<T> service) {
    Class<? extends T> type = compile(file).implementationOf(service);
    try {
      Constructor<? extends T> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("a constructor threw", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          file + ": " + type.getSimpleName() + " needs a constructor without parameters", e);
    }
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A jar stands for itself, and a directory for its classes and the jars directly in it. */
  private static List<Path> expand(List<Path> given) {
    List<Path> entries = new ArrayList<>();
    for (Path path : given) {
      if (!Files.exists(path)) {
        throw new BadInputException("plug-in path " + path + ": no such file or directory");
      }
      entries.add(path.toAbsolutePath());
      for (Path jar : Files.isDirectory(path) ? jarsIn(path) : List.of(path)) {
        requireJar(jar);
        entries.add(jar.toAbsolutePath());
      }
    }
    return entries.stream().distinct().toList();
  }

  /** The class path of this JVM. */
  private static List<Path> hostClassPath() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path", ""))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  private static List<Path> jarsIn(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException("cannot list plug-in directory " + directory, e);
    }
  }

  /** A class loader passes over a broken jar in silence. */
  private static void requireJar(Path file) {
    try {
      new JarFile(file.toFile()).close();
    } catch (IOException e) {
      throw new BadInputException("plug-in " + file + " is not a jar: " + e.getMessage(), e);
    }
  }
}
