package dev.tricolor.workload.internal.dump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.InputFiles;
import dev.tricolor.workload.internal.InputRun;
import dev.tricolor.workload.internal.InputRun.Replayed;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HeapDumpTest {
  private static final String COLLECTORS = "dev.tricolor.workload.internal.InputRun#collectors";
  private static final byte[] SAMPLE = SampleDump.bytes(8, SampleDump.LIST_NODES);

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(COLLECTORS)
  void racingRequestsReadTheSameAndLeaveTheDumpsSurvivors(String collector) throws IOException {
    Path file = write(SAMPLE);
    InputRun run = new InputRun(collector, 4, 60, "8m");
    Replayed result = run.of(file);
    assertThat(result.checksum()).isEqualTo(InputRun.PLAIN.of(file).checksum());
    assertThat(result.inputObjects()).isEqualTo(SampleDump.OBJECTS);
    assertThat(result.requests()).isGreaterThan(4);
    assertThat(result.allocatedBytes()).isPositive();
    if (run.frees()) {
      assertThat(result.retained().objects()).isEqualTo(SampleDump.SURVIVORS);
    }
  }

  @Test
  void theChecksumFollowsTheGraphAndNotItsEncoding() throws IOException {
    String checksum = checksumOf(SAMPLE);
    assertThat(checksumOf(SampleDump.bytes(4, SampleDump.LIST_NODES))).isEqualTo(checksum);
    assertThat(checksumOf(gzipInMembers(SAMPLE))).isEqualTo(checksum);
    assertThat(checksumOf(SampleDump.bytes(8, SampleDump.LIST_NODES + 1))).isNotEqualTo(checksum);
  }

  @Test
  void nothingIsLeftBesideTheDump() throws IOException {
    Path file = write(SAMPLE);
    InputRun.PLAIN.of(file);
    try (Stream<Path> entries = Files.list(folder)) {
      assertThat(entries).containsExactly(file);
    }
    assertThat(file).hasBinaryContent(SAMPLE);
  }

  @Test
  void aDumpCutAnywhereIsRefusedAsTruncated() throws IOException {
    byte[] plain = SampleDump.bytes(4, 2);
    try (Loader loader = new Loader()) {
      for (byte[] whole : List.of(plain, gzipInMembers(plain))) {
        assertThat(loader.objectsIn(write(whole))).isEqualTo(15);
        for (int length = 2; length < whole.length; length++) {
          Path cut = write(Arrays.copyOf(whole, length));
          assertThatThrownBy(() -> loader.objectsIn(cut))
              .as("cut at %d", length)
              .isInstanceOf(BadInputException.class)
              .hasMessageContaining("truncated");
        }
      }
    }
  }

  @Test
  void aDamagedDumpLoadsWithEveryObjectOrIsRefused() throws IOException {
    byte[] sound = SampleDump.bytes(4, 2);
    SplittableRandom random = new SplittableRandom(5);
    int refused = 0;
    try (Loader loader = new Loader()) {
      for (int round = 0; round < 300; round++) {
        byte[] damaged = sound.clone();
        int index = random.nextInt(damaged.length);
        damaged[index] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(12));
        try {
          assertThat(loader.objectsIn(write(damaged))).as("byte %d", index).isEqualTo(15);
        } catch (BadInputException e) {
          assertThat(e).hasMessageStartingWith(folder.toString());
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(50, 250);
  }

  @Test
  void theJhatDumpHasTheSameChecksumOnEveryCollector() {
    Path file = InputRun.shared("dumps/hprof-32.bin");
    Replayed plain = InputRun.PLAIN.of(file);
    assertThat(plain.inputObjects()).isEqualTo(2565);
    assertThat(plain.allocatedBytes()).isLessThan(20 * file.toFile().length());
    assertThat(InputRun.collectors().map(name -> new InputRun(name, 2, 8000, "16m").of(file)))
        .extracting(Replayed::checksum)
        .containsOnly(plain.checksum());
  }

  /** Loads many dumps into one heap, and runs no requests. */
  private static final class Loader implements AutoCloseable {
    private final Heap heap = Heap.builder().set("heap", "8m").open();
    private final ThreadedStage stage = new ThreadedStage(heap, 1, 0, (worker, nanos) -> {});
    private final Mutator main = heap.attach();

    long objectsIn(Path file) {
      Program program = InputFiles.open(file).configure(new Settings(Map.of()));
      program.setUp(stage, main);
      return program.input().orElseThrow().objects();
    }

    @Override
    public void close() {
      main.close();
      stage.close();
      heap.close();
    }
  }

  /** As jcmd compresses: each block is a gzip member of its own. */
  private static byte[] gzipInMembers(byte[] content) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int from = 0; from < content.length; from += 500) {
      try (OutputStream member = new GZIPOutputStream(all)) {
        member.write(content, from, Math.min(500, content.length - from));
      }
    }
    return all.toByteArray();
  }

  private String checksumOf(byte[] dump) throws IOException {
    return InputRun.PLAIN.of(write(dump)).checksum();
  }

  private Path write(byte[] content) throws IOException {
    Path file = folder.resolve("dump");
    Files.deleteIfExists(file);
    return Files.write(file, content);
  }
}
