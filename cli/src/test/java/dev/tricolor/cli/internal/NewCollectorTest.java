package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the walk-through in the manual. */
class NewCollectorTest {
  @Test
  void theDocumentedCollectorIsShortAndRunsFromItsOwnJar(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("../docs/new-collector.md"));
    String source = between(page, "```java", "```");
    assertThat(source.lines().count()).isLessThan(100);

    Path classes = folder.resolve("classes");
    ClassFiles.write(
        new Plugins(List.of()).compile(Files.writeString(folder.resolve("Slider.java"), source)),
        classes);
    Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(folder.resolve(between(page, "echo Slider > ", "\n")), "Slider");
    Path jar = folder.resolve("slider.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");

    String command = between(page, "./tricolor run", "\n").replace("--plugins slider.jar", "");
    JsonNode result = Invocation.result("run " + command + " --plugins", jar);
    assertThat(result.at("/checksum").asText()).isEqualTo("674478");
    assertThat(result.at("/collections").asInt()).isPositive();
    assertThat(result.at("/figures/densePrefixBytes").asDouble()).isPositive();
  }

  private static String between(String text, String before, String after) {
    int start = text.indexOf(before) + before.length();
    return text.substring(start, text.indexOf(after, start)).strip();
  }
}
