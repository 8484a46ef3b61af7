package dev.tricolor.cli.internal.flags;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentFileTest {
  private static final String TINY = "run binary-trees --param depth=4";

  private final Path file;

  ArgumentFileTest(@TempDir Path directory) {
    this.file = directory.resolve("jvm options");
  }

  @Test
  void aFileIsReadAsTheLauncherReadsItHoweverItWasSaved() throws IOException {
    String text =
        """
        # -Xmx1g
        -XX:+UseG1GC\t-Xmx8m # the heap

        --add-opens
          java.base/java.lang=ALL-UNNAMED
        -Dname="two # words" '-Dpath=C:\\\\a\\tb' -Dplain=C:\\temp
        "-Dlong=one \\
            two"
        """;
    Files.writeString(file, "\uFEFF" + text.replace("\n", "\r\n") + "-XX:SurvivorRatio=4");
    Invocation run = Invocation.of(TINY + " --json -", "@" + file);
    assertThat(run.err())
        .contains(
            "ignoring --add-opens java.base/java.lang=ALL-UNNAMED (",
            "-Dname=two # words (",
            "-Dpath=C:\\a\tb (",
            "-Dplain=C:\\temp (",
            "-Dlong=one two (");
    assertThat(run.json().at("/config/collector").asText()).isEqualTo("g1");
    assertThat(run.json().at("/config/heapBytes").asLong()).isEqualTo(8 << 20);
    assertThat(run.json().at("/config/settings/survivor-ratio").asInt()).isEqualTo(4);
  }

  @Test
  void itsFlagsStandWhereTheFileIsNamedEvenBeforeTheWorkload() throws IOException {
    Files.writeString(file, "-Xmx8m -XX:SurvivorRatio=4");
    JsonNode settings =
        Invocation.result(
                "run -Xmx16m -ea -cp lib --param depth=4",
                "@" + file,
                "binary-trees",
                "-XX:SurvivorRatio=5")
            .at("/config/settings");
    assertThat(settings.get("heap").asLong()).isEqualTo(8 << 20);
    assertThat(settings.get("survivor-ratio").asInt()).isEqualTo(5);
  }

  @Test
  void hotSpotsOwnFileOfOptionsIsReadToo() throws IOException {
    Files.writeString(file, "-Xmx8m");
    assertThat(
            Invocation.result(TINY, "-XX:VMOptionsFile=" + file).at("/config/heapBytes").asLong())
        .isEqualTo(8 << 20);
  }

  @Test
  void aFileThatIsMissingOrHoldsOtherThingsIsRefusedByName() throws IOException {
    Invocation.of(TINY, "@" + file).assertFails(2, file + ": no such file");
    Files.writeString(file, "-Xmx8m com.example.Main");
    Invocation.of(TINY, "@" + file).assertFails(2, file + " holds 'com.example.Main'");
    Files.writeString(file, "'-XX:VMOptionsFile=" + file + "'");
    Invocation.of(TINY, "@" + file).assertFails(2, "no further files");
  }

  @Test
  void noOutputReplacesIt() throws IOException {
    Files.writeString(file, "-Xmx8m");
    Invocation.of(TINY, "@" + file, "--log", file).assertFails(2, "already uses that file");
  }
}
