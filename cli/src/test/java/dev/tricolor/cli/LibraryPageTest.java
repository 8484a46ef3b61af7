package dev.tricolor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
  @Test
  void theExampleOnTheLibraryPagePrintsTheLastNumber(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/library.md"));
    String code = page.split("```java\n", -1)[1].split("```", -1)[0];
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            "import dev.tricolor.heap.*; import dev.tricolor.mutator.*; import"
                + " dev.tricolor.object.*; class Example { public static void main(String[] args) {"
                + code
                + "} }");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports",
                "java.base/jdk.internal.misc=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualToIgnoringNewLines("99999");
    assertThat(java.waitFor()).isZero();
  }
}
