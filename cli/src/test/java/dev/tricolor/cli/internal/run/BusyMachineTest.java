package dev.tricolor.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class BusyMachineTest {
  /** It sleeps for most of half a second, so it takes next to nothing from the other process. */
  private static final String RUN =
      "run ring --param messages=500 --param window=10 --rate 1000 --heap 4m --json";

  @TempDir Path folder;

  @Test
  void aRunIsFlaggedEverywhereForWhatOthersUsedAndNotForSleeping()
      throws IOException, InterruptedException {
    Path json = folder.resolve("run.json");
    Path page = folder.resolve("run.html");
    Process other = new ProcessBuilder("sh", "-c", "while :; do :; done").start();
    Invocation done;
    try {
      done = Invocation.of(RUN, json);
    } finally {
      other.destroyForcibly().waitFor();
    }
    ObjectMapper mapper = new ObjectMapper();
    JsonNode result = mapper.readTree(json.toFile());

    assertThat(done.out()).as(done.err()).contains("The run was disturbed");
    assertThat(result.at("/host/disturbed").asBoolean()).isTrue();
    assertThat(Invocation.of("report", json, "--out", page).status()).isZero();
    assertThat(page).content().contains("The run was disturbed");

    ((ObjectNode) result.get("host")).put("otherCores", 0).put("disturbed", false);
    mapper.writeValue(json.toFile(), result);
    assertThat(Invocation.of("report", json, "--out", page).status()).isZero();
    assertThat(page).content().doesNotContain("The run was disturbed");
  }
}
