package dev.tricolor.stress.internal.jcstress.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real JVMs with no time to sample, so that they run little more than jcstress's first checks. */
class RaceErrandTest {
  private static final RaceKind RACE = Races.named("neighbours");
  private static final long PATIENCE_MILLIS = 120_000;

  private final Plugins plugins = new Plugins(List.of());

  @TempDir Path folder;

  @Test
  void aSoundBarrierFromAFileIsSampledAndTooFewSamplesAreNoPass() throws IOException {
    StressResult.Test test =
        run("memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);", PATIENCE_MILLIS);
    assertThat(test.status()).as(test.reason()).isEqualTo(Status.TOO_FEW_SAMPLES);
    assertThat(test.samples()).isPositive();
  }

  @Test
  void aBarrierThatThrowsIsAFaultWithItsLine() throws IOException {
    StressResult.Test test = run("throw new IllegalStateException(\"oops\");", PATIENCE_MILLIS);
    assertThat(test.status()).isEqualTo(Status.FAULT);
    assertThat(test.reason()).contains("oops", "Mine.java:3");
  }

  @Test
  void aBarrierThatCrashesItsJvmIsAFault() throws IOException {
    assertThat(run("memory.storeLong(1L << 62, 0);", PATIENCE_MILLIS).status())
        .isEqualTo(Status.FAULT);
  }

  @Test
  void aBarrierThatHangsIsKilledAndIsNoPass() throws IOException {
    assertThat(run("while (true) {}", 500).status()).isEqualTo(Status.UNFINISHED);
  }

  @Test
  void aRoundThatCannotBeSetUpIsNoSample() throws IOException {
    StressResult.Test test =
        run("throw new dev.tricolor.fault.BadInputException(\"no room\");", PATIENCE_MILLIS);
    assertThat(test.status()).isEqualTo(Status.UNFINISHED);
    assertThat(test.reason()).contains("no room");
  }

  @Test
  void oneCpuSkipsEveryTest() throws IOException {
    StressResult result =
        new Stress(setup(""), List.of(RACE), Duration.ofHours(1), List.of(), 1)
            .run(System.currentTimeMillis(), test -> {});
    assertThat(result.tests())
        .extracting(StressResult.Test::status)
        .containsExactly(Status.SKIPPED);
    assertThat(result.whyNoVerdict()).contains("two CPUs");
  }

  private StressResult.Test run(String hook, long patienceMillis) throws IOException {
    return new RaceErrand(RACE.name(), new ShippedSetup(setup(hook), List.of()), 0)
        .fork(patienceMillis);
  }

  private Setup setup(String hook) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import dev.tricolor.barrier.*;
            public record Mine(dev.tricolor.memory.Memory memory, CardTable cards) implements Barrier {
              public void afterStore(BarrierContext thread, long holder, long slot, long value) { %s }
            }
            """
                .formatted(hook));
    return Rig.choose(
        new Catalog(plugins.loader()),
        Optional.empty(),
        List.of(plugins.barrier(file)),
        Map.of(),
        Races.defaults());
  }
}
