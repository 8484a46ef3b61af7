package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.collectors.internal.barriers.BuiltInBarriers;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierFilesTest {
  /** Several heaps full, since a concurrent cycle counts only if it ends before the iteration. */
  private static final String RING =
      "run ring --param messages=12000 --param window=700 --param size=64 --heap 256k --threads 2";

  /** A collector for the barriers of each package that need no second barrier. */
  private static final Map<String, String> HOSTS =
      Map.of("marking", "concurrent", "remembering", "serial", "combined", "gencon");

  static Stream<Class<? extends Barrier>> builtIns() {
    return new BuiltInBarriers()
        .barriers().stream()
            .<Class<? extends Barrier>>map(NamedBarrier::type)
            .filter(type -> HOSTS.containsKey(jobOf(type)))
            .filter(type -> !RefiningBarrier.class.isAssignableFrom(type));
  }

  private static String jobOf(Class<?> type) {
    return type.getPackageName().replaceFirst(".*\\.", "");
  }

  private static void assertKeepsEveryObject(String collector, Path file) {
    var result =
        Invocation.result(RING + " --verify --collector " + collector + " --barrier", file);
    assertThat(result.at("/collections").asInt()).isPositive();
    assertThat(result.at("/checksum").asLong())
        .isEqualTo(IntStream.range(12000 - 700, 12000).map(message -> message % 256).sum());
  }

  @ParameterizedTest
  @MethodSource("builtIns")
  void sourceOfABuiltInBarrierWorksAsAFile(Class<? extends Barrier> type) {
    assumeTrue(KernelNeeds.areMet(List.of(NamedBarrier.of(type))));
    assertKeepsEveryObject(
        HOSTS.get(jobOf(type)),
        Path.of("../collectors/src/main/java", type.getName().replace('.', '/') + ".java"));
  }

  @ParameterizedTest
  @CsvSource({"counting/FieldCoalescing, lxr", "moving/ColouredStores, generational-zgc"})
  void soDoesThatOfABarrierThatBelongsToOneCollector(String file, String collector) {
    assertKeepsEveryObject(
        collector,
        Path.of(
            "../collectors/src/main/java/dev/tricolor/collectors/internal/barriers",
            file + ".java"));
  }

  @ParameterizedTest
  @CsvSource({"ConditionalCard, cms", "Snapshot, concurrent", "UnfencedCard, parallel"})
  void referenceFilesWorkUnchanged(String name, String collector) {
    Path file = Path.of("../../shared/barriers", name + ".java");
    assumeTrue(Files.exists(file));
    assertKeepsEveryObject(collector, file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void afterAllocate(BarrierContext t, long object)",
        "void flush(BarrierContext t)",
        "void edgeCreated(BarrierContext t, long holder, long slot, long value)",
        "void freed(long from, long to)",
        "java.util.List<Invariant> invariants()"
      })
  void barrierThatThrowsIsNamedWhereverItDoes(String method, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import dev.tricolor.barrier.*;
            public record Mine(Generations ages) implements RememberingBarrier {
              public void drain(Remembered found) { found.objectsIn(ages.oldStart(), ages.oldEnd()); }
              public %s { throw new AssertionError("boom"); }
            }
            """
                .formatted(method));
    String verify = method.contains("invariants") ? " --verify" : "";
    Invocation.of(RING + verify + " --set large-object-size=1k --barrier", file)
        .assertFails(1, "barrier Mine (Mine.java:4) threw", "boom");
  }

  @Test
  void countersCoverExactlyTheTimedIterations() {
    String run = RING + " --barrier store-list --set barrier-counters=on --warmup 1 --iterations ";
    var once = Invocation.result(run + 1);
    assertThat(once.at("/figures/storeListExecutions").asLong()).isBetween(12000L, 12010L);
    assertThat(Invocation.result(run + 3).at("/figures/storeListExecutions").asLong())
        .isEqualTo(3 * once.at("/figures/storeListExecutions").asLong());
    assertThat(once.at("/measurement").asBoolean()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "cost, name a barrier",
    "cost crad, card",
    "cost card --rounds 1, --rounds must be from 2",
    "cost card --set verify=on, spoil the measurement",
    "cost satb --collector serial, needs Marking"
  })
  void costRefusesWhatItCannotMeasure(String line, String words) {
    Invocation.of(line).assertFails(2, words);
  }
}
