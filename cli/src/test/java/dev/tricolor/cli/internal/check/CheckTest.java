package dev.tricolor.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check} from the command line. */
class CheckTest {
  private static final String UNFENCED =
      """
      import dev.tricolor.barrier.*;
      import dev.tricolor.memory.Memory;

      public record Unfenced(Memory memory, CardTable cards) implements Barrier {
        public void afterStore(BarrierContext thread, long holder, long slot, long value) {
          if (memory.loadByte(cards.cardFor(slot)) != CardTable.DIRTY) {
            memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
          }
        }
      }
      """;

  @Test
  void anUnfencedCardLosesAnObjectUnderTsoAndThatReplays(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("Unfenced.java"), UNFENCED);
    Path saved = folder.resolve("a fault.json");
    Invocation found =
        Invocation.of(
            "check --collector cms --executions 40000 --json - --barrier", source, "--save", saved);
    Files.delete(source);
    Invocation replayed = Invocation.of("check --json - --replay", saved);

    assertThat(List.of(found.status(), replayed.status())).containsOnly(1);
    assertThat(found.json().get("verdict").asText()).isEqualTo("fault");
    assertThat(found.json().get("memory").asText()).isEqualTo("tso");
    assertThat(found.json().get("steps")).hasSizeBetween(4, 12);
    assertThat(found.json().get("steps").toString())
        .contains("waits in the store buffer", "Unfenced.java:6", "reaches memory");
    for (String key : List.of("memory", "fault", "start", "steps", "scenario")) {
      assertThat(replayed.json().get(key)).isEqualTo(found.json().get(key));
    }
  }

  @Test
  void suggestionsNameTheModelTheLineAndTheChange(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("Unfenced.java"), UNFENCED);
    Path scenario =
        Files.writeString(
            folder.resolve("move.txt"),
            """
      record A 2 old
      record X 0 old
      link A.0 X
      mutator A
      load A.0
      store A.0 null
      store A.1 X
      drop X
      cycles concurrent
      """);

    Invocation done =
        Invocation.of(
            "check --collector cms --memory tso --executions 2000 --suggest --json - --barrier",
            source,
            "--scenario",
            scenario);

    assertThat(done.status()).as(done.err()).isOne();
    assertThat(done.json().get("suggestions"))
        .singleElement()
        .satisfies(
            only -> {
              assertThat(only.get("memory").asText()).isEqualTo("tso");
              assertThat(only.get("line").asInt()).isEqualTo(6);
              assertThat(only.get("change").asText())
                  .startsWith("add a StoreLoad fence before loadByte");
            });
  }

  @Test
  void aCleanResultHasTheKeysOfTheContractAndSavesNothing(@TempDir Path folder) {
    Path saved = folder.resolve("fault.json");
    JsonNode result = Invocation.result("check --collector serial --executions 300 --save", saved);

    assertThat(result.get("format").asInt()).isEqualTo(1);
    assertThat(result.get("verdict").asText()).isEqualTo("none-found");
    assertThat(result.get("memory").isNull()).isTrue();
    assertThat(result.get("executions").asInt()).isEqualTo(300);
    assertThat(result.get("steps")).isEmpty();
    assertThat(result.at("/config/barriers/0").asText()).isEqualTo("card");
    assertThat(saved).doesNotExist();
  }

  @Test
  void theExplorersOwnUseOfMutatorsIsNoFaultInAVerifyingHeap() {
    for (String collector : List.of("cms", "zgc")) {
      JsonNode result =
          Invocation.result("check --set verify=on --executions 300 --collector", collector);
      assertThat(result.get("verdict").asText()).isEqualTo("none-found");
    }
  }

  @Test
  void theFirstFormatOfAReplayStillRuns(@TempDir Path folder) throws IOException {
    String sample = sample();
    Path windows =
        Files.writeString(folder.resolve("crlf.json"), "\uFEFF" + sample.replace("\n", "\r\n"));
    Path later =
        Files.writeString(
            folder.resolve("later.json"), sample.replace("\"format\" : 1", "\"format\" : 2"));
    Invocation done = Invocation.of("check --replay", windows);

    assertThat(done.status()).as(done.err()).isEqualTo(1);
    assertThat(done.out()).startsWith("Lost object B under SC").contains("Forgetful.java:6");
    Invocation.of("check --replay", later).assertFails(2, "has format 2");
  }

  @Test
  void aReplayWhoseScheduleNoLongerFitsIsSearched(@TempDir Path folder) throws IOException {
    ObjectNode replay = unfencedReplay();
    replay.putArray("schedule");
    Invocation done =
        Invocation.of("check --executions 5000 --json - --replay", save(replay, folder));

    assertThat(done.status()).as(done.err()).isEqualTo(1);
    assertThat(done.err()).contains("no longer shows the fault", "searched");
    assertThat(done.json().get("memory").asText()).isEqualTo("tso");
    assertThat(done.json().get("fault").asText()).startsWith("Lost object");
    assertThat(done.json().at("/warnings/0").asText()).contains("searched");
  }

  @Test
  void aReplayEndsWithZeroOnlyAfterASearch(@TempDir Path folder) throws IOException {
    ObjectNode replay = unfencedReplay();
    ((ObjectNode) replay.at("/barriers/0")).put("name", "cond-card").put("file", "");
    JsonNode result = Invocation.result("check --executions 400 --replay", save(replay, folder));

    assertThat(result.get("verdict").asText()).isEqualTo("none-found");
    assertThat(result.get("executions").asInt()).isEqualTo(400);
    assertThat(result.at("/config/settings/heap").asInt()).isEqualTo(1024);
  }

  @Test
  void aReplayThatHasOutgrownItsHeapIsSearchedOnLargerOnes(@TempDir Path folder)
      throws IOException {
    ObjectNode replay = unfencedReplay();
    ((ArrayNode) replay.get("scenario")).set(3, "array C 300 old");
    Invocation done = Invocation.of("check --executions 5000 --replay", save(replay, folder));

    assertThat(done.status()).as(done.err()).isEqualTo(1);
    assertThat(done.err()).contains("no longer fits its heap");
    assertThat(done.out()).startsWith("Lost object");
  }

  @Test
  void aScenarioOfTheUsersOwnKeepsItsNames(@TempDir Path folder) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("move.txt"),
            """
            record list 1
            record item 0
            link list.0 item
            mutator list
              exchange list.0 null
            cycles concurrent
            """);
    Invocation done =
        Invocation.of(
            "check --collector concurrent --barrier none --executions 500 --scenario", scenario);

    assertThat(done.status()).isEqualTo(1);
    assertThat(done.out()).startsWith("Lost object item under SC").contains("list.0 = null");
  }

  @Test
  void theZooGivesExecutionsAndSecondsToEachFind() {
    JsonNode result = Invocation.result("check --zoo no-barrier --seeds 2 --executions 5000");

    assertThat(result.get("asListed").asBoolean()).isTrue();
    assertThat(result.get("executionsPerSecond").asLong()).isPositive();
    assertThat(result.at("/entries/0/seeds")).hasSize(2);
    assertThat(result.at("/entries/0/seconds").asDouble()).isPositive();
    assertThat(result.at("/entries/0/twins/0/executions").asLong())
        .isGreaterThanOrEqualTo(result.at("/entries/0/executions").asLong());
    assertThat(Invocation.of("check --zoo preclean-scan-first --executions 1").status())
        .isEqualTo(1);
  }

  @Test
  void badUsageNamesItsCause() {
    Invocation.of("check").assertFails(2, "--collector");
    Invocation.of("check --collector cms --memory power").assertFails(2, "sc, tso, pso or arm");
    Invocation.of("check --zoo --suggest").assertFails(2, "one entry");
    Invocation.of("check --collector cms --mutate --suggest").assertFails(2, "--suggest");
    Invocation.of("check --collector cms --budget 1s --executions 5").assertFails(2, "not both");
    Invocation.of("check --collector cms --mutators 9").assertFails(2, "from 1 to 4");
    Invocation.of("check --collector cms --set heap=1g").assertFails(2, "at most");
    Invocation.of("check --collector serial --barrier satb").assertFails(2, "needs Marking");
    Invocation.of("check --zoo no-barier").assertFails(2, "no-barrier");
    Invocation.of("check --zoo --collector cms").assertFails(2, "does not go with --zoo");
    Invocation.of("check --replay missing.json").assertFails(2, "missing.json");
  }

  private static ObjectNode unfencedReplay() throws IOException {
    return (ObjectNode)
        new ObjectMapper().readTree(CheckTest.class.getResourceAsStream("/replay-unfenced.json"));
  }

  private static Path save(JsonNode replay, Path folder) throws IOException {
    return Files.writeString(folder.resolve("replay.json"), replay.toString());
  }

  private static String sample() throws IOException {
    try (InputStream in = CheckTest.class.getResourceAsStream("/replay-format-1.json")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
