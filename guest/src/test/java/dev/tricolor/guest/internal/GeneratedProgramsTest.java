package dev.tricolor.guest.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random programs, with collections forced so often that a reference missing from a stack map is
 * soon stale. {@code -Dseeds=N} runs more of them.
 */
class GeneratedProgramsTest {
  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 2));
  }

  private static Programs.Run run(long seed) {
    return new Programs.Run(
            List.of("serial", "semispace", "parallel", "g1").get((int) seed % 4), "16m")
        .set("collect-every", Long.toString(199 + seed))
        .translatingAfter(seed % 2 == 0 ? 100 : 400);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void generatedSourceComputesWhatItDoesOnTheHost(long seed) throws IOException {
    Programs.Run run = run(seed);
    Programs.of(directory, "Random", SourceGenerator.generate("Random", seed))
        .assertAgree(run, "Random");
    assertThat(run.collections).hasValueGreaterThan(100);
    assertThat(run.figures.get("translations")).isGreaterThan(20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bytecodeThatJavacNeverMakesComputesWhatItDoesOnTheHost(long seed) throws IOException {
    Files.write(directory.resolve("Odd.class"), BytecodeGenerator.generate("Odd", seed));
    Programs.compile(directory, List.of()).assertAgree(run(seed), "Odd");
  }
}
