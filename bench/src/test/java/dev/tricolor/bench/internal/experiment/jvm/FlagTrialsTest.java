package dev.tricolor.bench.internal.experiment.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlagTrialsTest {
  private final AtomicInteger starts = new AtomicInteger();

  @Test
  void tenThousandLinesThatDifferInTheirNumbersTakeAFewJvms() {
    assertThat(firstRefused(refusing("none"), young(10_000))).isEmpty();
    assertThat(starts).hasValueLessThan(5);
  }

  @Test
  void oneBadValueAmongTenThousandIsFoundByHalving() {
    assertThat(firstRefused(refusing("-Xmn7777k"), young(10_000))).contains(List.of("-Xmn7777k"));
    assertThat(starts).hasValueLessThan(70);
  }

  @Test
  void aRealJvmRefusesAValueInTheMiddleOfASweep() {
    List<List<String>> lines = new ArrayList<>();
    for (int ratio = 1; ratio <= 40; ratio++) {
      lines.add(
          List.of(
              "-XX:ObjectAlignmentInBytes=" + (ratio == 3 ? 24 : ratio % 2 == 0 ? 8 : 32),
              "-XX:NewRatio=" + ratio));
    }
    assertThat(firstRefused(FlagTrials.of(Jdk.current()), lines)).contains(lines.get(2));
  }

  @Test
  void aRealJvmRefusesValuesThatAreWrongOnlyTogether() {
    List<List<String>> lines = new ArrayList<>();
    for (int min : List.of(41, 10, 20, 30, 35)) {
      for (int max : List.of(50, 40, 60, 70)) {
        lines.add(List.of("-XX:MinHeapFreeRatio=" + min, "-XX:MaxHeapFreeRatio=" + max));
      }
    }
    assertThat(firstRefused(FlagTrials.of(Jdk.current()), lines)).contains(lines.get(1));
  }

  private FlagTrials refusing(String flag) {
    return new FlagTrials(
        flags -> {
          starts.incrementAndGet();
          return Optional.of("refused").filter(unused -> flags.contains(flag));
        });
  }

  private static List<List<String>> young(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(size -> List.of("-Xmn" + size + "k")).toList();
  }

  private static Optional<List<String>> firstRefused(FlagTrials trials, List<List<String>> lines) {
    trials.tryAhead(lines);
    return lines.stream().filter(line -> trials.complaint(line).isPresent()).findFirst();
  }
}
