package dev.tricolor.bench.internal.run.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void checkingAPathLeavesItAsItWas() throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    OutputFile.at(old);
    OutputFile.at(folder.resolve("new.json"));
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.json");
  }

  @Test
  void writingThroughALinkReplacesItsTargetAndKeepsTheLink() throws IOException {
    Path target = Files.writeString(folder.resolve("target"), "a longer old text");
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    OutputFile.at(link).write("new".getBytes(StandardCharsets.UTF_8));
    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("new");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void pathsThatCannotBeWrittenAreRefusedWithTheReason() {
    assertThatThrownBy(() -> OutputFile.at(folder)).hasMessageEndingWith("it is a directory");
    assertThatThrownBy(() -> OutputFile.at(folder.resolve("a/b")))
        .hasMessageEndingWith("no such directory");
    assertThatThrownBy(() -> OutputFile.at(folder.resolve("x".repeat(300))))
        .isInstanceOf(BadInputException.class);
  }
}
