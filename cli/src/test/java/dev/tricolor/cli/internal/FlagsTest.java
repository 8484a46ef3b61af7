package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.flags.Flag;
import dev.tricolor.cli.internal.flags.FlagTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
  private static final String TINY = "run binary-trees --param depth=4 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -Xmx8m | heapBytes | 8388608
          -Xmx8m -XX:MaxHeapSize=4M | heapBytes | 4194304
          -Xmx8m --heap 8192k | heapBytes | 8388608
          -Xms300m | heapBytes | 314572800
          -XX:MaxRAM=1g -XX:MaxRAMPercentage=12.5 | heapBytes | 134217728
          -XX:MaxRAM=100m -XX:MaxRAMPercentage=90 | heapBytes | 52428800
          -Xmx8m -XX:MaxRAMPercentage=50 | heapBytes | 8388608
          -Xmx8m -XX:InitialRAMPercentage=50 | settings/initial-heap | 8388608
          -Xmn2m | settings/young-size | 2097152
          -Xnoclassgc | settings/class-unloading | false
          -XX:GCTimeRatio=19 | settings/gc-time-ratio | 19
          -Xincgc | collector | train
          -XX:SurvivorRatio=4 | settings/survivor-ratio | 4
          -XX:+UseCompressedOops -XX:-UseCompressedOops | settings/compressed-refs | false
          -XX:+UseSerialGC -XX:-UseSerialGC -XX:+UseParallelGC | collector | parallel
          -XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC | collector | epsilon
          -XX:+UseParallelGC -XX:-UseParallelOldGC | settings/old | serial
          -XX:+UseParallelGC -XX:YoungPLABSize=128 | settings/plab-size | 1024
          -XX:+UseParallelGC -XX:ParallelGCThreads=3 | settings/gc-threads | 3
          -XX:+UseConcMarkSweepGC -XX:CMSInitiatingOccupancyFraction=75 | settings/initiating-percent | 75
          -XX:+UseConcMarkSweepGC -XX:+UseCondCardMark | barriers/0 | cond-card
          --collector epsilon --gc-threads 1 -XX:ParallelGCThreads=1 | collector | epsilon
          """)
  void flagsMeanWhatTheyMeanInHotSpot(String flags, String key, String value) {
    assertThat(Invocation.result(TINY + flags).at("/config/" + key).asText()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+UseStringDeduplication | -XX:+UseStringDeduplication has no meaning here
          -XX:NewRato=2 | did you mean NewRatio?
          -Xlog:gc | --log
          -XX:UseSerialGC | is a switch
          -XX:+NewRatio | needs a value
          -Xmx | needs a value
          -Xmxlots | -Xmxlots sets heap
          -Xmx8m --heap 9m | conflicts with
          -Xms16m -Xmx8m | -Xms16m
          -XX:+UseSerialGC -XX:+UseParallelGC | conflicts with
          -XX:+UseSerialGC --collector parallel | conflicts with
          -XX:+UseEpsilonGC -XX:NewRatio=2 | -XX:NewRatio=2 sets new-ratio
          -XX:+UseEpsilonGC -XX:+UseCondCardMark | marks no cards
          -XX:MaxRAMPercentage=101 | from 0 to 100
          """)
  void aFlagThatCannotBeHonouredIsRefusedByName(String flags, String message) {
    Invocation.of(TINY + flags).assertFails(2, message);
  }

  @Test
  void cmsHasASettingForEachOfItsFlags() {
    Object[] flags =
        FlagTable.FLAGS.stream()
            .filter(flag -> flag.name().contains("CMS") || flag.name().equals("UseParNewGC"))
            .map(flag -> flag.spelling() + (flag.isSwitch() ? "" : "20"))
            .toArray();
    Invocation run = Invocation.of(TINY + "-Xmx4m -XX:+UseConcMarkSweepGC --json -", flags);
    assertThat(run.json().at("/config/settings/incremental").asBoolean()).isTrue();
    assertThat(run.json().at("/config/settings/duty-cycle").asInt()).isEqualTo(20);
  }

  @Test
  void ignoredFlagsAreListedWhereverTheRequestToIgnoreThemStands() {
    Invocation run =
        Invocation.of(
            TINY
                + "-Xshare:off -XX:ConcGCThreads=2 -XX:+IgnoreUnrecognizedVMOptions -Xmx4m --json -");
    assertThat(run.err()).contains("ignoring -Xshare:off", "ignoring -XX:ConcGCThreads=2");
    assertThat(run.json().at("/config/heapBytes").asLong()).isEqualTo(4 << 20);
  }

  @Test
  void anyMixOfFlagsGivesAResultOrAClearRefusal() {
    SplittableRandom random = new SplittableRandom(1);
    Set<Integer> statuses = new HashSet<>();
    for (int round = 0; round < 400; round++) {
      Object[] words =
          Stream.generate(() -> randomFlag(random)).limit(1 + random.nextInt(3)).toArray();
      Invocation run = Invocation.of(TINY + "-XX:MaxRAM=32m", words);
      assertThat(run.status()).as("%s: %s", Arrays.toString(words), run.err()).isIn(0, 2, 3);
      assertThat(run.status() == 0 ? run.out() : run.err())
          .contains(run.status() == 0 ? " 590\n" : "tricolor: ")
          .doesNotContain("\tat ");
      statuses.add(run.status());
    }
    assertThat(statuses).contains(0, 2);
  }

  private static String randomFlag(SplittableRandom random) {
    List<String> values =
        List.of(
            "",
            "0",
            "1",
            "2",
            "7",
            "15",
            "50",
            "100",
            "-1",
            "0.5",
            "NaN",
            "1e3",
            "512",
            "4k",
            "1M",
            "3m",
            "99t",
            "9223372036854775807",
            "1".repeat(40),
            "on",
            "=",
            " ",
            "%s",
            "${x}",
            "\u0663",
            "a\nb");
    String value = values.get(random.nextInt(values.size()));
    Flag flag = FlagTable.FLAGS.get(random.nextInt(FlagTable.FLAGS.size()));
    String word =
        flag.isSwitch()
            ? "-XX:" + (random.nextBoolean() ? "+" : "-") + flag.name()
            : (flag.shorthand().isEmpty() ? "-XX:" + flag.name() + "=" : flag.shorthand()) + value;
    int cut = random.nextInt(word.length());
    return switch (random.nextInt(12)) {
      case 0 -> word.substring(0, cut);
      case 1 -> word.substring(0, cut) + value + word.substring(cut);
      case 2 -> "--set=" + flag.setting() + "=" + value;
      default -> word;
    };
  }
}
