package dev.tricolor.cli.internal.guest;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.launch.MainProgram;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.plugin.SourceCompiler;
import dev.tricolor.workload.internal.suite.ClassPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;

/** The program that a command line names. Closing it removes the classes of a source file. */
public final class Launch implements AutoCloseable {
  private static final String CLASS_PATH = "java.class.path";

  private final GuestFlags flags;
  private final MainProgram.Start start;
  private final List<String> words;
  private @Nullable Path compiled;

  /** The words are those of {@link ProgramWords}. */
  public Launch(GuestFlags flags, List<String> given) {
    this.flags = flags;
    String first = given.isEmpty() ? "" : given.get(0);
    start =
        first.equals("-jar")
            ? MainProgram.Start.JAR
            : first.startsWith("-") ? MainProgram.Start.MODULE : MainProgram.Start.CLASS;
    words = given.subList(start == MainProgram.Start.CLASS ? 0 : 1, given.size());
    if (words.isEmpty()) {
      throw new BadInputException(
          "name a class, -jar FILE or FILE.java (see 'tricolor java --help')");
    }
  }

  /** What the program is read from, which no output may replace. */
  public Stream<String> inputs() {
    return Stream.concat(Stream.of(words.get(0)), flags.classPath().stream().map(Path::toString));
  }

  public MainProgram program(boolean printsToError) {
    String target = words.get(0);
    Map<String, String> properties = new HashMap<>();
    properties.put("sun.java.command", String.join(" ", words));
    properties.put("sun.java.launcher", "SUN_STANDARD");
    List<Path> path = new ArrayList<>(flags.classPath());
    if (start == MainProgram.Start.JAR) {
      path = List.of(requireJar(Path.of(target)));
    } else if (start == MainProgram.Start.MODULE) {
      properties.put("jdk.module.main", target.split("/", 2)[0]);
    } else if (Plugins.isSource(target)) {
      target = compile(Path.of(target), path);
      path.add(0, Objects.requireNonNull(compiled));
    }
    properties.put(CLASS_PATH, ClassPaths.join(path));
    return new MainProgram(
        start,
        target,
        words.subList(1, words.size()),
        flags.options(properties),
        true,
        printsToError);
  }

  private static Path requireJar(Path file) {
    try {
      new JarFile(file.toFile()).close();
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          file
              + (Files.exists(file)
                  ? " is not a jar, or is damaged: " + e.getMessage()
                  : ": no such file"),
          e);
    }
  }

  /**
   * The host compiles it, so that the heap's figures are the program's alone. Returns its main
   * class.
   */
  private String compile(Path file, List<Path> classPath) {
    String text = Plugins.read(file);
    Map<String, byte[]> classes = SourceCompiler.compile(file, text, classPath);
    try {
      compiled = Files.createTempDirectory("tricolor-classes");
      for (Map.Entry<String, byte[]> each : classes.entrySet()) {
        Path target = compiled.resolve(each.getKey().replace('.', '/') + ".class");
        Files.createDirectories(target.getParent());
        Files.write(target, each.getValue());
      }
    } catch (IOException e) {
      throw new BadInputException("cannot keep the classes of " + file + ": " + e.getMessage(), e);
    }
    // As java does, it takes the first class that can be launched.
    return classes.entrySet().stream()
        .filter(each -> !each.getKey().contains("$"))
        .filter(
            each ->
                new ClassFile(each.getValue())
                    .methods().stream().anyMatch(method -> method.name().equals("main")))
        .map(Map.Entry::getKey)
        .min(
            Comparator.comparingInt(
                name -> text.indexOf(" " + name.substring(name.lastIndexOf('.') + 1))))
        .orElseThrow(() -> new BadInputException(file + " has no class with a main method"));
  }

  @Override
  public void close() {
    if (compiled != null) {
      IoUtil.delete(compiled.toFile(), true);
    }
  }
}
