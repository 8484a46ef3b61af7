package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the collectors that the manuals show, from outside the project. */
class TutorialTest {
  private static final String SERVICE = "dev.tricolor.gc.CollectorDesign";

  @TempDir Path folder;

  @Test
  void everyStepOfTheTutorialCompilesAndItsCommandsEndAsItSays() throws IOException {
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    Matcher block = Pattern.compile("(?sm)^```(\\w*)\n(.*?)^```$").matcher(page);
    List<Invocation> done = new ArrayList<>();
    String source = "";
    while (block.find()) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "java" -> source = text;
        case "diff" -> source = patched(source, text);
        case "sh" -> done.addAll(run(text, plugIn("Mine", source, SERVICE)));
        default ->
            assertThat(done.get(done.size() - 1).out())
                .contains(text.lines().findFirst().orElseThrow());
      }
    }
    assertThat(page).contains("META-INF/services/" + SERVICE);
    assertThat(done).hasSize(6);
    assertThat(done.get(4).out()).containsPattern("\\d Concurrent").contains("Mark ", "Sweep ");
  }

  @Test
  void theCollectorOfTheFirstManualStillRunsAndIsChecked() throws IOException {
    String source = Files.readString(Path.of("src/test/resources/first-manual/Slider.java"));
    Path slider = plugIn("Slider", source, "dev.tricolor.internal.runtime.CollectorDesign");

    JsonNode result =
        Invocation.result(
            "run binary-trees --param depth=12 --collector slider --heap 1m --set slack=32k --verify --plugins",
            slider);
    assertThat(result.at("/checksum").asText()).isEqualTo("674478");
    assertThat(result.at("/collections").asInt()).isPositive();
    assertThat(result.at("/figures/densePrefixBytes").asDouble()).isPositive();
    assertThat(
            Invocation.result("check --collector slider --executions 200 --plugins", slider)
                .at("/verdict")
                .asText())
        .isEqualTo("none-found");
  }

  private static String patched(String source, String diff) {
    String before = side(diff, '+');
    assertThat(source).containsOnlyOnce(before);
    return source.replace(before, side(diff, '-'));
  }

  private static String side(String diff, char without) {
    return diff.lines()
        .filter(line -> line.charAt(0) != without)
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }

  private static List<Invocation> run(String script, Path plugIn) {
    List<Invocation> done = new ArrayList<>();
    for (String line : script.lines().filter(each -> each.contains("--plugins mine")).toList()) {
      String command = line.replaceAll("^\\./tricolor|--plugins mine|#.*", "");
      Invocation result = Invocation.of(command + " --plugins", plugIn);
      assertThat(result.status())
          .as("%s%n%s%s", line, result.out(), result.err())
          .isEqualTo(line.endsWith("# finds a fault") ? 1 : 0);
      done.add(result);
    }
    return done;
  }

  private Path plugIn(String name, String source, String service) throws IOException {
    Path classes = Files.createTempDirectory(folder, name);
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    ClassFiles.write(new Plugins(List.of()).compile(file), classes);
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(service), name);
    return classes;
  }
}
