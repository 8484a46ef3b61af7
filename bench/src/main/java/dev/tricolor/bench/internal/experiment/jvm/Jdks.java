package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds JDKs by their feature version, starting no more of them than it must. */
public final class Jdks {
  private static final String VARIABLE = "TRICOLOR_JDKS";

  private final Map<Integer, Jdk> found = new TreeMap<>();
  private final Deque<Path> untried = new ArrayDeque<>();

  /** Those given come first, then those of the variable, this JVM's own, and the usual places. */
  public Jdks(List<Path> given) {
    Stream<Path> listed =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault(VARIABLE, ""))
            .filter(home -> !home.isEmpty())
            .map(Path::of);
    for (Path home : Stream.concat(given.stream(), listed).toList()) {
      String refusal = home + " is no JDK of version 9 or later: its bin/java does not run";
      add(Jdk.at(home).orElseThrow(() -> new BadInputException(refusal)));
    }
    add(Jdk.current());
    System.getenv().keySet().stream()
        .filter(name -> name.startsWith("JAVA_HOME"))
        .sorted()
        .forEach(name -> untried.add(Path.of(System.getenv(name))));
    String user = System.getProperty("user.home");
    for (String place :
        List.of(
            "/usr/lib/jvm",
            "/usr/java",
            "/Library/Java/JavaVirtualMachines",
            user + "/.sdkman/candidates/java",
            user + "/.jdks")) {
      Arrays.stream(Objects.requireNonNullElse(new File(place).listFiles(), new File[0]))
          .sorted()
          .map(File::toPath)
          .forEach(home -> untried.addAll(List.of(home, home.resolve("Contents/Home"))));
    }
  }

  public Jdk get(int feature) {
    while (!found.containsKey(feature) && !untried.isEmpty()) {
      Jdk.at(untried.remove()).ifPresent(this::add);
    }
    Jdk jdk = found.get(feature);
    if (jdk == null) {
      throw new BadInputException(
          "no JDK %s was found, only %s; name its directory with --jdk or in %s"
              .formatted(feature, found.keySet(), VARIABLE));
    }
    return jdk;
  }

  /** Spares the checks of these HotSpot setups most of their JVMs. It refuses nothing. */
  public void tryAhead(Collection<CellSetup> setups) {
    try {
      setups.stream()
          .collect(
              Collectors.groupingBy(
                  CellSetup::jdk, Collectors.mapping(HotSpot::flags, Collectors.toList())))
          .forEach((feature, lines) -> FlagTrials.of(get(feature)).tryAhead(lines));
    } catch (BadInputException reportedByTheCheck) {
      // The check of the cell knows the line of the plan to blame.
    }
  }

  private void add(Jdk jdk) {
    found.putIfAbsent(jdk.feature(), jdk);
  }
}
