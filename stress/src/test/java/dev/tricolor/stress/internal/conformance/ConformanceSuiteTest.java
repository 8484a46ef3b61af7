package dev.tricolor.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformanceSuiteTest {
  @TempDir Path folder;

  @Test
  void aSoundPlugInPassesEveryCaseThatItsTraitsAllow() throws IOException {
    ConformanceResult result = run("Sound", ConformanceSuite.TIMEOUT);
    assertThat(result.failures()).isEmpty();
    assertThat(result.passed())
        .allSatisfy(
            (name, runs) ->
                assertThat(runs == 0).as(name).isEqualTo(name.equals("young collection")));
  }

  @Test
  void theReportOnALeakingCollectorSaysWhatWasNotTried() throws IOException {
    assertThat(run("SoundMover", ConformanceSuite.TIMEOUT).text())
        .contains("passed in 1 setup", "finalizers: ruled out by its traits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SkipsGlobalRoots        | random program           | not marked
          ErasesAField            | random program           | become null
          KeepsReferents          | weak and soft references | a weak reference kept a dead object
          KeepsFinalizableObjects | finalizers               | finalizer ran 0 times
          HidesThatItMoves        | random program           | does not declare MOVES
          HidesThatItLeaks        | random program           | does not declare LEAKS
          ClaimsGenerations       | young collection         | it declares GENERATIONAL
          ClaimsConcurrency       | concurrent cycle         | it declares CONCURRENT
          ThrowsInAPause          | random program           | ) threw java.lang.IllegalStateException: boom
          ThrowsWhenBuilt         | building a heap          | PlugIns (PlugIns.java:
          """)
  void aFaultyPlugInFailsTheCaseThatIsAboutItsFault(String name, String failed, String what)
      throws IOException {
    assertThat(run(name, ConformanceSuite.TIMEOUT).failures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.what()).contains(what);
              assertThat(failure.name()).isEqualTo(failed);
            });
  }

  @Test
  void aHangIsAFailure() throws IOException {
    ConformanceResult result = run("Hangs", Duration.ofSeconds(3));
    assertThat(result.text()).contains("FAILED", "no end after");
  }

  private ConformanceResult run(String name, Duration timeout) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(CollectorDesign.class.getName()), PlugIns.class.getName() + "$" + name);
    URL classes = PlugIns.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader jar = new OwnPlugIns(folder.toUri().toURL(), classes)) {
      Catalog catalog = new Catalog(jar);
      Setup asked = new Setup(catalog.collector(name), List.of(), Map.of());
      return new ConformanceSuite(asked, 1, List.of(), timeout).run(catalog);
    }
  }

  /** Defines the plug-ins itself, as the loader of a jar would. */
  private static final class OwnPlugIns extends URLClassLoader {
    OwnPlugIns(URL... path) {
      super(path, PlugIns.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith(PlugIns.class.getName())) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
