package dev.tricolor.cli.internal.flags;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
          -XX:+UseSerialGC -Xms256m -Xmx256m -XX:NewSize=16m -XX:MaxNewSize=128m | settings/young-size | 16777216
          -XX:+UseSerialGC -Xms256m -Xmx256m -XX:MaxNewSize=128m -XX:NewSize=16m | settings/young-size | 16777216
          --heap 1g -XX:NewSize=16m -XX:MaxNewSize=128m | settings/young-size | 16777216
          -XX:+UseG1GC -XX:MaxNewSize=128m | settings/young-size | 0
          -XX:+UseG1GC -XX:MaxNewSize=128m | settings/max-young-size | 134217728
          -XX:+UseG1GC -Xmn8m | settings/young-size | 8388608
          -XX:+UseG1GC -XX:NewRatio=3 | settings/young-size | 67108864
          -XX:+UseG1GC -XX:InitiatingHeapOccupancyPercent=30 -XX:CMSInitiatingOccupancyFraction=75 | settings/initiating-percent | 30
          -XX:+UseZGC -XX:G1HeapRegionSize=16m | settings/region-size | 1048576
          -XX:+UseZGC -XX:ZFragmentationLimit=12.5 | settings/live-threshold-percent | 87
          -XX:+UseZGC -XX:+UseCompressedOops | settings/compressed-refs | false
          -XX:+UseG1GC -XX:G1HeapRegionSize=3m | settings/region-size | 4194304
          -XX:MaxTenuringThreshold=16 | settings/max-tenuring-threshold | 16
          -XX:+UseG1GC -XX:GCTimeRatio=9 | collector | g1
          -XX:+UseG1GC -XX:+UseParallelOldGC | collector | g1
          -Xmx8m -Xms8m | settings/pre-touch | false
          -Xmx8m -XX:+AlwaysPreTouch -Xms8m | settings/pre-touch | true
          -Xmx8m -XX:+AlwaysPreTouch | settings/initial-heap | 8388608
          -XX:MaxRAM=256m -XX:MaxRAMFraction=1 | heapBytes | 268435456
          """)
  void flagsMeanWhatTheyMeanInHotSpot(String flags, String key, String value) {
    assertThat(Invocation.result(TINY + flags).at("/config/" + key).asText()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+UseStringDedupication | did you mean UseStringDeduplication?
          -XX:UseStringDeduplication=true | is a switch
          -XX:MaxMetaspaceSize=lots | needs a whole number
          -XX:CMSInitiatingOccupancyFraction=most | needs a whole number
          -XX:MaxTenuringThreshold=17 | from 0 to 16
          -XX:+UseG1GC -XX:ParallelGCThreads=0 | -XX:ParallelGCThreads=0 sets gc-threads
          -XX:SurvivorRatio=-1 | not negative
          -Xfoo | HotSpot has no flag -Xfoo
          -srever | unknown option '-srever'
          --add-opens | unknown option '--add-opens'
          -XX:+UseG1GC --set young-size=8m -XX:MaxNewSize=16m | conflicts with
          -XX:+UseCondCardMark --barrier card | conflicts with
          -XX:NewRato=2 | did you mean NewRatio?
          -XX:UseSerialGC | is a switch
          -XX:+NewRatio | needs a value
          -Xmx | needs a value
          -Xmxlots | -Xmxlots sets heap
          -Xmx8m --heap 9m | conflicts with
          -Xms16m -Xmx8m | -Xms16m
          -XX:+UseSerialGC -XX:+UseParallelGC | conflicts with
          -XX:+UseSerialGC --collector parallel | conflicts with
          -XX:MaxRAMPercentage=101 | from 0 to 100
          """)
  void aFlagThatCannotBeHonouredIsRefusedByName(String flags, String message) {
    Invocation.of(TINY + flags).assertFails(2, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+UseG1GC | -XX:ConcGCThreads=0
          -XX:+UseConcMarkSweepGC | -XX:ConcGCThreads=0
          -XX:+UseShenandoahGC | -XX:ConcGCThreads=0
          --collector concurrent | -XX:ConcGCThreads=0
          -XX:+UseSerialGC | -XX:PretenureSizeThreshold=0
          -XX:+UseSerialGC | -XX:TLABSize=0
          -XX:+UseSerialGC | -Xms0
          -XX:+UseG1GC | -XX:G1HeapRegionSize=0
          -XX:+UseConcMarkSweepGC | -XX:CMSInitiatingOccupancyFraction=-1
          """)
  void theValueThatIsHotSpotsDefaultLeavesOurs(String collector, String flag) {
    assertThat(config(collector + " " + flag)).isEqualTo(config(collector));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+UseG1GC | -XX:CMSInitiatingOccupancyFraction=75
          -XX:+UseG1GC | -XX:ShenandoahGarbageThreshold=50
          -XX:+UseG1GC | -XX:+ShenandoahVerify
          -XX:+UseG1GC | -XX:GCTimeRatio=9
          -XX:+UseG1GC | -XX:+UseCondCardMark
          -XX:+UseG1GC -Xmn8m | -XX:NewRatio=1
          -XX:+UseConcMarkSweepGC | -XX:InitiatingHeapOccupancyPercent=30
          -XX:+UseConcMarkSweepGC | -XX:OldPLABSize=16
          -XX:+UseShenandoahGC | -XX:G1ReservePercent=20
          -XX:+UseShenandoahGC | -XX:ZFragmentationLimit=5
          -XX:+UseZGC | -XX:G1HeapRegionSize=16m
          -XX:+UseZGC | -XX:+ShenandoahPacing
          -XX:+UseZGC | -XX:+UseCompressedOops
          -XX:+UseZGC | -Xmn8m
          -XX:+UseParallelGC | -XX:PretenureSizeThreshold=1k
          -XX:+UseParallelGC -XX:-UseAdaptiveSizePolicy | -XX:MaxGCPauseMillis=5
          -XX:+UseSerialGC | -XX:ParallelGCThreads=4
          -XX:+UseSerialGC -XX:NewSize=16m | -XX:MaxNewSize=128m
          -XX:+UseEpsilonGC | -XX:NewRatio=2
          --collector immix | -XX:NewRatio=2
          -Xmx8m | -XX:MaxRAMPercentage=50
          -Xmx8m | -XX:-UseSerialGC
          -Xmx8m | -XX:+UseStringDeduplication
          -Xmx8m | -XX:MaxPermSize=256m
          -Xmx8m | -server
          -Xmx8m | -Dkey=1
          -Xmx8m | --add-opens java.base/java.lang=ALL-UNNAMED
          -Xmx8m -XX:+IgnoreUnrecognizedVMOptions | -XX:+NoSuchFlag
          """)
  void aFlagWithNoEffectIsListedAndChangesNothing(String others, String flag) {
    Invocation run = Invocation.of(TINY + others + " " + flag + " --json -");
    assertThat(run.err()).contains("tricolor: ignoring " + flag + " (").hasLineCount(1);
    assertThat(run.json().at("/flagRemarks/0/ignored").asBoolean()).isTrue();
    assertThat(run.json().get("config")).isEqualTo(config(others));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --collector concurrent -XX:CMSInitiatingOccupancyFraction=75 | initiating-percent | 75
          --collector concurrent -XX:InitiatingHeapOccupancyPercent=30 | initiating-percent | 30
          --collector train -XX:G1HeapRegionSize=128k | region-size | 131072
          --collector generational -Xmx5m -Xmn1000k | young-size | 1024000
          --collector generational -XX:MaxGCPauseMillis=5 | pause-goal-ms | 5
          --collector immix -XX:ParallelGCThreads=3 | gc-threads | 3
          -Xmx512k -Xmn16k | young-size | 16384
          -XX:+UseG1GC -Xmx1m -XX:G1HeapRegionSize=64k | region-size | 65536
          -Xmx5m --heap 5m -Xms5m | initial-heap | 5242880
          -Xmx8MiB -XX:TLABSize=1kb | tlab-size | 1024
          """)
  void collectorsAndSizesThatHotSpotLacksTakeFlagsAsTheyRead(
      String flags, String setting, long value) {
    assertThat(config(flags).at("/settings/" + setting).asLong()).isEqualTo(value);
  }

  @Test
  void aValueThatIsChangedIsTold() {
    Invocation run = Invocation.of(TINY + "-XX:+UseG1GC -Xmx65m -XX:G1HeapRegionSize=3m --json -");
    assertThat(run.err()).contains("-Xmx65m (taken as 68m", "-XX:G1HeapRegionSize=3m (taken as 4m");
    assertThat(run.json().get("flagRemarks").findValuesAsText("ignored"))
        .containsExactly("false", "false");
  }

  @Test
  void theResultKeepsNoValueOfAProperty() {
    JsonNode result = Invocation.result(TINY + "-Xmx4m -Dstore.password=hunter2");
    assertThat(result.toString()).contains("-Dstore.password").doesNotContain("hunter2");
  }

  @Test
  void everyFlagReachesASettingOfEachCollectorThatItNames() {
    Map<String, JsonNode> settings = new HashMap<>();
    for (Flag flag : FlagTable.FLAGS) {
      if (flag.setting().isEmpty() || flag.name().equals("NewRatio")) {
        continue;
      }
      for (String collector : flag.collectors()) {
        assertThat(
                settings
                    .computeIfAbsent(
                        collector, name -> config("-Xmx4m --collector " + name).get("settings"))
                    .has(flag.setting()))
            .as("%s under %s", flag.name(), collector)
            .isTrue();
      }
    }
  }

  private static JsonNode config(String flags) {
    return Invocation.result(TINY + flags).get("config");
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
