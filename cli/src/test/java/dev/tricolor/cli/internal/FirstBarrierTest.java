package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/first-barrier.md: saves its Java, runs its commands and compares what they print.
 */
class FirstBarrierTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(java|console)\n(.*?)```");

  @Test
  void pageLeadsFromAnEmptyBarrierToAMeasuredOne(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("Boundary.java");
    List<Integer> statuses = new ArrayList<>();
    Matcher block = BLOCK.matcher(Files.readString(Path.of("../docs/first-barrier.md")));
    while (block.find()) {
      if (block.group(1).equals("java")) {
        Files.writeString(file, block.group(2));
      } else {
        statuses.add(follow(block.group(2).lines().toList(), file));
      }
    }
    assertThat(statuses).containsExactly(1, 0, 0, 0);
  }

  private static int follow(List<String> lines, Path file) {
    String command =
        lines
            .get(0)
            .substring("$ ./tricolor ".length())
            .replace("--rounds 3 --millis 100", "--rounds 2 --millis 10");
    Invocation run =
        Invocation.of(
            "",
            Stream.of(command.split(" "))
                .map(word -> word.equals("Boundary.java") ? file : word)
                .toArray());
    String printed = (run.out() + run.err()).replace(file.toString(), "Boundary.java");
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith("checksum")) {
        assertThat(printed).contains(line);
      }
      assertThat(words(printed)).contains(words(line));
    }
    return run.status();
  }

  /** Times, counts and doubts may differ from run to run, and the layout with them. */
  private static String words(String text) {
    return text.replaceAll("[+-]?\\d[\\d.,]*|…|unsettled|-{3,}", "")
        .replaceAll("\\s+", " ")
        .strip();
  }
}
