package dev.tricolor.workload.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PinnedJarTest {
  /** Its contents are "abc". */
  private static final PinnedJar JAR =
      PinnedJar.parse("a.b:lib:1:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");

  @TempDir Path home;

  /** A Maven that delivers these contents, or fails if there are none. */
  private Path fetch(String contents) throws IOException {
    String body =
        contents.isEmpty()
            ? "echo '[ERROR] no route'; exit 1"
            : "printf " + contents + " >lib-1.jar";
    Path maven = Files.writeString(home.resolve("mvn"), "#!/bin/sh\n" + body + "\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    return JAR.fetch(home.resolve("repository"), home.resolve("cache"), maven.toString());
  }

  @Test
  void aJarIsFetchedOnceAndAgainIfItsCopyIsDamaged() throws IOException {
    Path jar = fetch("abc");
    assertThat(fetch("")).isEqualTo(jar).hasContent("abc");
    Files.writeString(jar, "ab");
    assertThat(fetch("abc")).hasContent("abc");
  }

  @Test
  void aJarInMavensOwnRepositoryNeedsNoFetching() throws IOException {
    Path installed =
        Files.createDirectories(home.resolve("repository/a/b/lib/1")).resolve("lib-1.jar");
    Files.writeString(installed, "abc");
    assertThat(fetch("")).isEqualTo(installed);
  }

  @Test
  void aFailureOrAnotherJarIsRefusedAndLeavesNothing() {
    assertThatThrownBy(() -> fetch(""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.b:lib:1", "no route");
    assertThatThrownBy(() -> fetch("abd"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("digest");
    assertThat(home.resolve("cache")).isEmptyDirectory();
  }
}
