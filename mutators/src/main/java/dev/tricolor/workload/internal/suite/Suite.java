package dev.tricolor.workload.internal.suite;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.ArgumentFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The Java programs that run as workloads: those of the suite, and a user's own. */
public final class Suite {
  /** The class through which a host runs any of them. */
  public static final String HARNESS = "dev.tricolor.suite.internal.Harness";

  /** The workload that calls a user's main method, and its parameter that names files. */
  public static final String USERS = "java";

  public static final Setting<String> CLASS_PATH =
      Setting.text("class-path", "the program's jars and directories");

  private static final Setting<String> MAIN_CLASS =
      Setting.text("main-class", "the class whose main method each iteration calls");
  private static final Setting<String> ARGUMENTS =
      Setting.text("arguments", "its arguments, with spaces between them and quotes around one");
  private static final Setting<Boolean> CHECKS_OUTPUT =
      Setting.flag("check-output", "the checksum is that of what it prints; off if that varies");
  private static final Setting<Size> SIZE =
      Setting.choice("size", Size.class, "small is for tests and for verified runs");

  private static final Properties PROGRAMS = read();

  private enum Size {
    SMALL,
    DEFAULT
  }

  /**
   * A program with its parameters.
   *
   * @param classPath fetches what is missing, so it may be slow
   * @param opener the method of the harness that sets the program up
   * @param opening that method's arguments, before the threads and the seed
   */
  public record Entry(
      String name, Supplier<List<Path>> classPath, String opener, List<Object> opening) {
    public boolean isUsers() {
      return name.equals(USERS);
    }

    public Object[] arguments(int threads, long seed) {
      return Stream.concat(opening.stream(), isUsers() ? Stream.empty() : Stream.of(threads, seed))
          .toArray();
    }
  }

  private Suite() {}

  private static Properties read() {
    Properties programs = new Properties();
    try (InputStream in =
        Suite.class.getResourceAsStream("/dev/tricolor/suite/programs.properties")) {
      programs.load(in);
      return programs;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> names() {
    return List.of((PROGRAMS.getProperty("programs") + " " + USERS).split(" "));
  }

  public static String summary(String name) {
    return PROGRAMS.getProperty(
        name + ".summary", "a Java program of your own, whose main is an iteration");
  }

  /** Reads every parameter, and does nothing slow. */
  public static Entry configure(String name, Settings parameters) {
    if (name.equals(USERS)) {
      String path = parameters.get(CLASS_PATH, ".");
      String main = parameters.get(MAIN_CLASS, "");
      String[] words = ArgumentFile.split(parameters.get(ARGUMENTS, "")).toArray(new String[0]);
      return new Entry(
          name,
          () -> withHarness(usersPath(path, main)),
          "openMain",
          List.of(main, words, parameters.get(CHECKS_OUTPUT, true)));
    }
    boolean small = parameters.get(SIZE, Size.DEFAULT) == Size.SMALL;
    List<String> jars = List.of(PROGRAMS.getProperty(name + ".jars").split(" "));
    return new Entry(
        name,
        () -> withHarness(jars.stream().map(PinnedJar::parse).map(PinnedJar::fetch).toList()),
        "open",
        List.of(PROGRAMS.getProperty(name + ".class"), small));
  }

  private static List<Path> usersPath(String path, String main) {
    if (main.isEmpty()) {
      throw new BadInputException("the workload java needs the parameter main-class");
    }
    List<Path> entries = ClassPaths.expand(path);
    for (Path entry : entries) {
      if (!Files.exists(entry)) {
        throw new BadInputException("class-path: " + entry + ": no such file");
      }
    }
    return entries;
  }

  private static List<Path> withHarness(List<Path> libraries) {
    return Stream.concat(libraries.stream(), Stream.of(HarnessCode.location())).toList();
  }
}
