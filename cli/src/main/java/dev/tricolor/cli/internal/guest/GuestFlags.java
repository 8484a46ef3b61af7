package dev.tricolor.cli.internal.guest;

import dev.tricolor.cli.internal.flags.JvmOptions;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.guest.internal.vm.GuestOptions;
import dev.tricolor.guest.internal.vm.Unsupported;
import dev.tricolor.workload.internal.suite.ClassPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of the {@code java} command that concern the program, and not its heap. */
public final class GuestFlags {
  private static final String MODULES = "jdk.module.";

  /** The properties by which HotSpot passes these on. One that ends in a dot is numbered. */
  private static final Map<String, String> AS_PROPERTIES =
      Map.of(
          "-p", MODULES + "path",
          "--module-path", MODULES + "path",
          "--upgrade-module-path", MODULES + "upgrade.path",
          "--limit-modules", MODULES + "limitmods",
          "--add-modules", MODULES + "addmods.",
          "--add-opens", MODULES + "addopens.",
          "--add-exports", MODULES + "addexports.",
          "--add-reads", MODULES + "addreads.",
          "--enable-native-access", MODULES + "enable.native.access.",
          "--sun-misc-unsafe-memory-access", "sun.misc.unsafe.memory.access");

  private static final Setting<Integer> THRESHOLD =
      Setting.integer("-XX:CompileThreshold", 1, 1_000_000, "calls before a method is translated");

  private final Map<String, String> properties = new LinkedHashMap<>();
  private final List<String> assertions = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private String classPath = Objects.requireNonNullElse(System.getenv("CLASSPATH"), ".");
  private boolean enablesPreview;
  private boolean collectsOnRequest = true;
  private int threshold = GuestOptions.DEFAULT_THRESHOLD;
  private @Nullable String stackSize;

  public GuestFlags(List<String> words) {
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      String[] parts = word.split("=", 2);
      if (JvmOptions.takesNextWord(word) && !each.hasNext()) {
        throw new BadInputException(word + " needs a value");
      }
      String value = JvmOptions.takesNextWord(word) ? each.next() : parts[parts.length - 1];
      if (!readValued(parts[0], parts.length == 1 && word.startsWith("-D") ? "" : value)
          && !readPlain(word)) {
        others.add(word);
      }
    }
  }

  private boolean readValued(String name, String value) {
    String property = AS_PROPERTIES.get(name);
    if (property != null) {
      long earlier = properties.keySet().stream().filter(key -> key.startsWith(property)).count();
      properties.put(property.endsWith(".") ? property + earlier : property, value);
    } else if (name.startsWith("-D") && name.length() > 2) {
      properties.put(name.substring(2), value);
      classPath = name.equals("-Djava.class.path") ? value : classPath;
    } else if (List.of("-cp", "-classpath", "--class-path").contains(name)) {
      classPath = value;
    } else if (name.equals(THRESHOLD.name())) {
      threshold = THRESHOLD.parse(value);
    } else if (name.matches("-(javaagent|agentlib|agentpath):.*|-Xrun.*")) {
      throw Unsupported.feature("an agent (" + name + ")");
    } else if (name.matches("--patch-module|-Xbootclasspath.*")) {
      throw Unsupported.feature("a changed JDK (" + name + ")");
    } else {
      return false;
    }
    return true;
  }

  private boolean readPlain(String word) {
    switch (word) {
      case "--enable-preview" -> enablesPreview = true;
      case "-XX:+DisableExplicitGC", "-XX:-DisableExplicitGC" ->
          collectsOnRequest = word.contains(":-");
      case "-Xint" -> threshold = 0;
      case "-Xcomp" -> threshold = 1;
      default -> {
        if (word.matches("-([ed]s?a|(en|dis)able(system)?assertions)(:.+)?")) {
          assertions.add(word);
        } else if (word.startsWith("-Xss")) {
          stackSize = word.substring("-Xss".length());
        } else {
          return false;
        }
      }
    }
    return true;
  }

  /** What is left for the heap. */
  public List<String> others() {
    return List.copyOf(others);
  }

  public Optional<String> stackSize() {
    return Optional.ofNullable(stackSize);
  }

  public List<Path> classPath() {
    return ClassPaths.expand(classPath);
  }

  /** With the properties that say what is launched. */
  public GuestOptions options(Map<String, String> launch) {
    Map<String, String> all = new LinkedHashMap<>(properties);
    all.putAll(launch);
    return new GuestOptions(
        all, List.copyOf(assertions), enablesPreview, collectsOnRequest, threshold);
  }
}
