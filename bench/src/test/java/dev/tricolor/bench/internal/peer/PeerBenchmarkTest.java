package dev.tricolor.bench.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.fault.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PeerBenchmarkTest {
  private static final Suite ONE_CELL =
      Suite.named("short").narrowed("gcbench").narrowed("parallel").narrowed("4");

  @Test
  void theRatioIsOurTimeOverHotSpotsAndTheSidesTakeTurnsToGoFirst() {
    List<Boolean> order = new ArrayList<>();
    Comparison comparison =
        compare(
            ours -> {
              order.add(ours);
              return took(ours ? 300 : 200, "same");
            });

    assertThat(order).containsExactly(true, false, false, true, true, false, false, true);
    assertThat(comparison.ratio().estimate()).isCloseTo(1.5, within(1e-9));
    assertThat(page(comparison)).contains("| 300 | 200 | 1.50 | 1.50 to 1.50 | 0.50 (disturbed) |");
  }

  @Test
  void checksumsThatDifferGiveNoRatio() {
    Comparison comparison = compare(ours -> took(100, ours ? "a" : "b"));

    assertThat(comparison.ratio()).isNull();
    assertThat(page(comparison)).contains("| failed | checksums differ");
  }

  @Test
  void aFailedInvocationMarksItsCellAndItsMessageStaysText() {
    Comparison comparison = compare(ours -> ours ? took(100, "a") : Invocation.failed("a | <b>"));

    assertThat(page(comparison)).contains("| failed | HotSpot: a \\| \\<b\\> |");
  }

  @Test
  void bothSidesGetTheSameWorkHeapAndThreads() {
    Job job = new Job("ring", Map.of("window", "7"), "64m", 3, 5);
    Cell cell = new Cell(job, new Peer("parallel", "-XX:+UseParallelGC", true), 2, 4);

    assertThat(String.join(" ", cell.ours("t.jar")))
        .contains("ring --param window=7", "--heap 64m --threads 2 --gc-threads 4")
        .contains("--warmup 3 --iterations 5 --seed 1");
    assertThat(String.join(" ", cell.hotSpot("t.jar")))
        .contains("-XX:+UseParallelGC -Xms64m -Xmx64m -XX:ParallelGCThreads=4")
        .endsWith("ring 2 3 5 1 window=7");
  }

  @Test
  void aTwinRunsInAJvmOfItsOwnWhoseHeapIsTheJobs() {
    Invocation fits = runTwin(6);
    Invocation overflows = runTwin(22);

    assertThat(fits.checksum()).isEqualTo("4398");
    assertThat(fits.wallMs()).hasSize(2).allMatch(millis -> millis > 0);
    assertThat(overflows.failure()).startsWith("status 3");
  }

  @Test
  void aMisspeltNameGetsASuggestion() {
    assertThatThrownBy(() -> Suite.named("full").narrowed("paralel"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean 'parallel'");
  }

  @Test
  void thePausesShownAreThoseOfOurWorstRound() {
    List<Invocation> ours = List.of(took(100, "a"), took(900, "a"));
    Cell cell = Suite.named("g1").cells().get(0);
    assertThat(page(Comparison.of(cell, ours, ours)))
        .contains("| 8 | 2 | 9.00 | 2.00 | 3.00 | 0.94 |");
  }

  private static Invocation runTwin(int depth) {
    Job job = new Job("binary-trees", Map.of("depth", Integer.toString(depth)), "16m", 1, 2);
    Cell cell = new Cell(job, Peer.ALL.get(0), 2, 1);
    return new FreshJvm().run(cell.hotSpot(System.getProperty("java.class.path")));
  }

  private static Comparison compare(Function<Boolean, Invocation> bySide) {
    return Rounds.run(
            ONE_CELL, "t.jar", command -> bySide.apply(command.contains("-jar")), line -> {})
        .get(0);
  }

  private static Invocation took(double millis, String checksum) {
    return new Invocation(
        checksum,
        List.of(millis - 10, millis + 10),
        List.of(),
        new Pauses(4, 1, millis / 100, 2, 3, 1 << 20),
        0.5,
        null);
  }

  private static String page(Comparison comparison) {
    return PeerTable.markdown(
        new PeerResult(1, "command", HostMachine.current(), 4, List.of(comparison)));
  }
}
