package dev.tricolor.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SuiteProgramsTest {
  static List<String> programs() throws IOException {
    return List.of(property("programs").split(" "));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theChecksumDependsOnTheSeedButNotOnThreadsOrEarlierIterations(String program)
      throws Exception {
    String className = property(program + ".class");
    Harness.open(className, true, 1, 1);
    long checksum = iteration(1);
    assertThat(iteration(1)).as("a second iteration").isEqualTo(checksum);
    Harness.open(className, true, 3, 1);
    assertThat(iteration(3)).as("three threads").isEqualTo(checksum);
    assertThat(iteration(3)).as("three threads again").isEqualTo(checksum);
    Harness.open(className, true, 1, 2);
    assertThat(iteration(1)).as("another seed").isNotEqualTo(checksum);
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theListedJarsAreThoseThatTheProgramIsBuiltWith(String program) throws Exception {
    assertThat(property(program + ".summary")).isNotBlank();
    List<Path> classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    for (String jar : property(program + ".jars").split(" ", -1)) {
      String[] parts = jar.split(":", -1);
      Path place =
          Path.of(
              parts[0].replace('.', '/'), parts[1], parts[2], parts[1] + "-" + parts[2] + ".jar");
      List<Path> found = classPath.stream().filter(path -> path.endsWith(place)).toList();
      assertThat(found).as("%s on the class path", place).hasSize(1);
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(found.get(0)));
      assertThat(HexFormat.of().formatHex(hash)).as("SHA-256 of %s", place).isEqualTo(parts[3]);
    }
  }

  private static long iteration(int threads) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Harness.prepare();
      return Harness.iterate(pool, threads);
    } finally {
      pool.shutdown();
    }
  }

  private static String property(String key) throws IOException {
    Properties properties = new Properties();
    properties.load(
        new StringReader(
            BundledText.read(Harness.class, "/dev/tricolor/suite/programs.properties")));
    return properties.getProperty(key);
  }
}
