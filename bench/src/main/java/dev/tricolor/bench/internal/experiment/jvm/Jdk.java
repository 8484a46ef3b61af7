package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.support.internal.process.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An installed JDK.
 *
 * @param version vendor and full version
 */
public record Jdk(String home, int feature, String version) {
  private static final int PROBE_SECONDS = 60;
  private static final Pattern PROPERTY = Pattern.compile("(?m)^\\s*(java\\.[\\w.]+) = (.*)$");

  public static Jdk current() {
    return of(System.getProperty("java.home"), name -> System.getProperty(name, ""));
  }

  /** Asks the JDK itself, since not every one has a release file. Empty if none runs there. */
  public static Optional<Jdk> at(Path home) {
    Path java = home.resolve("bin/java");
    if (!Files.isExecutable(java)) {
      return Optional.empty();
    }
    Child.Exit exit =
        Child.run(List.of(java.toString(), "-XshowSettings:properties", "-version"), PROBE_SECONDS);
    Map<String, String> properties = new HashMap<>();
    for (Matcher each = PROPERTY.matcher(exit.err()); each.find(); ) {
      properties.put(each.group(1), each.group(2).strip());
    }
    return properties.getOrDefault("java.specification.version", "").matches("\\d{1,3}")
        ? Optional.of(
            of(home.toAbsolutePath().toString(), name -> properties.getOrDefault(name, "")))
        : Optional.empty();
  }

  public String launcher() {
    return Path.of(home, "bin", "java").toString();
  }

  private static Jdk of(String home, UnaryOperator<String> property) {
    return new Jdk(
        home,
        Integer.parseInt(property.apply("java.specification.version")),
        property.apply("java.vendor") + " " + property.apply("java.runtime.version"));
  }
}
