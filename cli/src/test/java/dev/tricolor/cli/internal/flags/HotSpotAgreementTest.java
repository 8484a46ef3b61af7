package dev.tricolor.cli.internal.flags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.bench.internal.experiment.jvm.Jdks;
import dev.tricolor.cli.internal.Invocation;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.process.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares our effective settings with what a real JVM prints for -XX:+PrintFlagsFinal. */
class HotSpotAgreementTest {
  private static final Pattern FINAL = Pattern.compile("(?m)^ *\\w+ (\\w+) +:?= (\\S*)");
  private static final Map<String, String> COLLECTORS =
      Map.of(
          "epsilon",
          "UseEpsilonGC",
          "serial",
          "UseSerialGC",
          "parallel",
          "UseParallelGC",
          "cms",
          "UseConcMarkSweepGC",
          "g1",
          "UseG1GC",
          "shenandoah",
          "UseShenandoahGC",
          "zgc",
          "UseZGC");
  private static final Optional<Jdk> WITH_CMS = findJdk11();

  static Stream<String> lines() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/hotspot-command-lines.txt")).stream()
        .filter(line -> line.startsWith("-"));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void aCommandLineGivesTheValuesThatItGivesInHotSpot(String line, @TempDir Path directory) {
    List<String> words =
        Stream.of(line.split(" ")).map(word -> word.replace("DIR", directory.toString())).toList();
    Jdk jdk =
        line.contains("ConcMarkSweep")
            ? WITH_CMS.orElseGet(() -> abort("no JDK 11"))
            : Jdk.current();
    Map<String, String> theirs = finalFlags(jdk, words);
    JsonNode result = Invocation.result("run binary-trees --param depth=4", words.toArray());
    JsonNode ours = result.at("/config/settings");
    String collector = result.at("/config/collector").asText();

    assertThat(theirs).containsEntry(COLLECTORS.get(collector), "true");
    assertThat(ours.get("heap").asLong()).as("heap").isEqualTo(number(theirs, "MaxHeapSize"));
    if (line.matches(".*(-Xms|InitialRAM).*")) {
      assertThat(ours.get("initial-heap").asLong()).isEqualTo(number(theirs, "InitialHeapSize"));
    }
    if (collector.equals("g1")) {
      compareRegions(ours, theirs, line);
    } else if (ours.has("young-size")) {
      compareYoung(ours, theirs, line);
    }
    List<String> ignored =
        result
            .get("flagRemarks")
            .valueStream()
            .filter(remark -> remark.get("ignored").asBoolean())
            .map(remark -> remark.get("flag").asText())
            .toList();
    for (Flag flag : FlagTable.FLAGS) {
      if (words.stream().anyMatch(word -> names(word, flag) && !ignored.contains(word))
          && !flag.setting().isEmpty()) {
        compare(flag, ours.path(flag.setting()), theirs);
      }
    }
  }

  @Test
  void everyFlagOfTheHostIsAccepted() {
    Map<String, String> all = finalFlags(Jdk.current(), List.of());
    List<String> words = new ArrayList<>();
    all.forEach(
        (name, value) ->
            words.add(value.matches("true|false") ? "-XX:-" + name : "-XX:" + name + "=" + value));
    assertThat(new HotSpotFlags(words).remarks())
        .hasSizeGreaterThan(all.size() - FlagTable.FLAGS.size());
  }

  private static boolean names(String word, Flag flag) {
    return word.matches("-XX:[+-]?" + flag.name() + "(=.*)?") || word.equals(flag.shorthand());
  }

  private static void compare(Flag flag, JsonNode ours, Map<String, String> theirs) {
    String value = Objects.requireNonNull(theirs.get(flag.name()));
    String expected =
        switch (flag.name()) {
          case "NewSize", "MaxNewSize", "NewRatio" -> null;
          case "AlwaysTenure", "NeverTenure" -> theirs.get("MaxTenuringThreshold");
          case "YoungPLABSize", "OldPLABSize" -> Long.toString(8 * Long.parseLong(value));
          case "ShenandoahGarbageThreshold", "ZFragmentationLimit" ->
              Long.toString((long) (100 - Double.parseDouble(value)));
          default -> value;
        };
    if (expected != null) {
      assertThat(ours.asText()).as(flag.name()).isEqualTo(expected);
    }
  }

  /** A size that comes of a ratio is not rounded here, and CMS has a default of its own. */
  private static void compareYoung(JsonNode ours, Map<String, String> theirs, String line) {
    boolean sized = line.matches(".*(-Xmn|NewSize).*");
    assertThat(ours.get("young-size").asLong())
        .as("young-size")
        .isCloseTo(number(theirs, "MaxNewSize"), within(sized ? 0 : 512L << 10));
    if (sized && ours.has("min-young-size")) {
      long least = ours.get("min-young-size").asLong();
      assertThat(least == 0 ? ours.get("young-size").asLong() : least)
          .as("min-young-size")
          .isEqualTo(number(theirs, "NewSize"));
    }
  }

  private static void compareRegions(JsonNode ours, Map<String, String> theirs, String line) {
    long region = ours.get("region-size").asLong();
    long least = ours.get("min-young-size").asLong();
    long most = ours.get("max-young-size").asLong();
    long byPercent = ours.get("heap").asLong() * ours.get("max-young-percent").asLong() / 100;
    assertThat(region).isEqualTo(number(theirs, "G1HeapRegionSize"));
    assertThat((most > 0 ? most : Math.max(least, byPercent)) / region * region)
        .as("the most")
        .isEqualTo(number(theirs, "MaxNewSize"));
    if (line.matches(".*(-Xmn|:NewSize).*")) {
      assertThat(least).as("the least").isEqualTo(number(theirs, "NewSize"));
    } else if (!line.contains("NewRatio")) {
      assertThat(least).as("the least").isZero();
    }
  }

  private static long number(Map<String, String> flags, String name) {
    return Long.parseLong(Objects.requireNonNull(flags.get(name), name));
  }

  private static Map<String, String> finalFlags(Jdk jdk, List<String> words) {
    List<String> command =
        new ArrayList<>(
            List.of(
                jdk.launcher(),
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UnlockDiagnosticVMOptions"));
    command.addAll(words);
    command.addAll(List.of("-XX:+PrintFlagsFinal", "-version"));
    Child.Exit exit = Child.run(command, 120);
    String said = exit.out() + exit.err();
    assumeFalse(said.contains("UseShenandoahGC not supported"), "this build lacks Shenandoah");
    assertThat(exit.status()).as(exit.err()).isZero();
    Map<String, String> flags = new HashMap<>();
    FINAL.matcher(exit.out()).results().forEach(flag -> flags.put(flag.group(1), flag.group(2)));
    return flags;
  }

  private static Optional<Jdk> findJdk11() {
    try {
      return Optional.of(new Jdks(List.of()).get(11));
    } catch (BadInputException none) {
      return Optional.empty();
    }
  }
}
