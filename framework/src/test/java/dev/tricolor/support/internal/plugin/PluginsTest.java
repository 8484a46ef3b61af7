package dev.tricolor.support.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginsTest {
  private static final String THROWS =
      """
      import dev.tricolor.barrier.*;
      public record Thrower() implements Barrier {
        public void flush(BarrierContext thread) {
          throw new IllegalStateException("boom");
        }
      }
      """;

  private final Plugins plugins = new Plugins(List.of());
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aRenamedFileWithAByteOrderMarkAndCrlfCompiles(String charset) throws IOException {
    String text = "\uFEFFpackage some.where;\r\n" + THROWS.replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("my copy (2).java"), text.getBytes(charset));
    assertThat(plugins.barrier(file).type().getName()).isEqualTo("some.where.Thrower");
    assertThat(folder.toFile().list()).containsExactly("my copy (2).java");
  }

  @Test
  void aCompileErrorGivesFileLineAndTheCompilersWords() throws IOException {
    Path file = write("Bad.java", THROWS.replace("new IllegalStateException(\"boom\")", "oops"));
    assertThatThrownBy(() -> plugins.barrier(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Bad.java:4: error: cannot find symbol", "throw oops;");
  }

  @Test
  void aFileWithoutABarrierOrWithTwoIsRefused() throws IOException {
    Path empty = write("Empty.java", "");
    Path two =
        write(
            "Two.java",
            THROWS + THROWS.substring(THROWS.indexOf("public")).replace("Thrower", "Other"));
    assertThatThrownBy(() -> plugins.barrier(empty))
        .hasMessageContaining("has nothing that implements");
    assertThatThrownBy(() -> plugins.barrier(two)).hasMessageContaining("(Other, Thrower)");
  }

  @Test
  void aBarrierThatThrowsIsNamedWithItsLine() throws IOException {
    plugins.barrier(write("Twin.java", THROWS));
    Barrier barrier = plugins.instantiate(write("A.java", THROWS), Barrier.class);
    assertThatThrownBy(() -> barrier.flush(() -> 0))
        .satisfies(
            thrown ->
                assertThat(Culprit.of(new HeapFault("wrapped", thrown), plugins))
                    .contains(new Culprit(Culprit.Kind.BARRIER, "Thrower", "A.java:4")));
    assertThat(Culprit.of(new IllegalStateException(), plugins)).isEmpty();
  }

  @Test
  void aFileShadowsAClassOfTheSameNameOnTheClassPath() throws IOException {
    Path file =
        write(
            "Copy.java",
            "package dev.tricolor.support.internal.text; " + THROWS.replace("Thrower", "Sizes"));
    assertThat(plugins.barrier(file).type().getClassLoader()).isSameAs(plugins.compile(file));
  }

  @Test
  void classesWrittenToADirectoryLoadFromThere() throws Exception {
    CompiledSource source = plugins.compile(write("A.java", "package p; " + THROWS));
    Files.write(
        Files.createDirectories(folder.resolve("out/p")).resolve("Thrower.class"),
        source.classes().get("p.Thrower"));
    Plugins other = new Plugins(List.of(folder.resolve("out")));
    assertThat(other.loader().loadClass("p.Thrower").isRecord()).isTrue();
    assertThat(source.getResourceAsStream("p/Thrower.class"))
        .hasBinaryContent(Files.readAllBytes(folder.resolve("out/p/Thrower.class")));
  }

  @Test
  void aBrokenJarIsRefusedByName() throws IOException {
    write("broken.jar", "text");
    assertThatThrownBy(() -> new Plugins(List.of(folder)))
        .hasMessageContaining("broken.jar is not a jar");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
