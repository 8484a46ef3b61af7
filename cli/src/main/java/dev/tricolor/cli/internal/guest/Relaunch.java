package dev.tricolor.cli.internal.guest;

import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.guest.internal.launch.HostJvm;
import dev.tricolor.support.internal.process.ChildJvm;
import dev.tricolor.workload.internal.suite.Suite;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Runs a command again in a JVM that has the flags for a Java program, since a jar can name none.
 */
public final class Relaunch {
  private Relaunch() {}

  /** A wrong yes costs only the start of a JVM. */
  public static boolean isNeeded(String[] words) {
    if (words.length < 2 || HostJvm.hasFlags()) {
      return false;
    }
    return words[0].equals("java")
        || (words[0].equals("run")
            && Stream.of(words)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .anyMatch(Suite.names()::contains));
  }

  /** The child has this process's streams. Returns its status. */
  public static int run(Class<?> main, String[] words) {
    List<String> options = new ArrayList<>(HostJvm.flags());
    options.addAll(ChildJvm.HEAP_HOST);
    options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    return new ChildJvm(
            Jdk.current().launcher(),
            options,
            List.of(System.getProperty("java.class.path").split(File.pathSeparator)),
            main.getName(),
            List.of(words),
            Path.of("."))
        .takeOver();
  }
}
