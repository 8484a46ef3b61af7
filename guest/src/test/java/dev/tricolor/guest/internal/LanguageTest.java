package dev.tricolor.guest.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each program of {@code src/test/programs} prints in a guest what it prints on HotSpot. */
class LanguageTest {
  @TempDir static Path directory;
  private static Programs programs;

  @BeforeAll
  static void compile() throws IOException {
    try (Stream<Path> files = Files.list(Programs.SOURCES)) {
      programs = Programs.compile(directory, files.filter(Files::isRegularFile).toList());
    }
  }

  /** A low threshold has most of a program translated, and a high one has it interpreted. */
  @ParameterizedTest(name = "{0} on {1}, translated after {2} calls")
  @CsvSource({
    "Arithmetic, semispace, 50",
    "ArraysAndStrings, immix, 300",
    "Concurrent, zgc, 1000",
    "Corners, serial, 100",
    "DeepFrames, generational-zgc, 5000",
    "DeepFrames, shenandoah, 300",
    "Dispatch, markcompact, 20",
    "Exceptions, parallel, 50",
    "Exhaustion, serial, 300",
    "Exits, refcount, 1000",
    "Handles, shenandoah, 1000",
    "Initialisation, train, 300",
    "Lambdas, gencon, 1000",
    "Library, sticky, 1000",
    "Loaders, generational, 1000",
    "NullMessages, marksweep, 300",
    "References, g1, 1000",
    "Reflective, cms, 1000",
    "Rereads, semispace, 100",
    "Storage, lxr, 1000",
    "Threads, concurrent, 300"
  })
  void aProgramPrintsWhatHotSpotPrints(String program, String collector, int threshold)
      throws IOException {
    programs.assertAgree(new Programs.Run(collector, "32m").translatingAfter(threshold), program);
  }
}
