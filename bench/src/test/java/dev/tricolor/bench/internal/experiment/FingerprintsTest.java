package dev.tricolor.bench.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintsTest {
  @TempDir Path directory;

  @Test
  void aBuildOfAnotherCommitKeepsItsResultsUnlessItsCodeDiffers() throws IOException {
    List<String> first = build("first", "code", "commit 1");

    assertThat(build("stamped", "code", "commit 2")).isEqualTo(first);
    assertThat(build("changed", "CODE", "commit 1")).doesNotContainAnyElementsOf(first);
  }

  /** The digests of one build, as a directory of classes and as a jar. */
  private List<String> build(String name, String code, String commit) throws IOException {
    Path classes = directory.resolve(name);
    Path jar = directory.resolve(name + ".jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      for (Path root : List.of(classes, zip.getPath("/"))) {
        Path run = Files.createDirectories(root.resolve("dev/tricolor/bench/internal/run"));
        Files.writeString(run.resolve("Build.class"), code);
        Files.writeString(run.resolve("commit.txt"), commit);
      }
    }
    return new Fingerprints().of(List.of(classes, jar));
  }
}
