package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
  private static final String RING =
      "run ring --param messages=20000 --param window=3000 --param size=64 --heap 1m --threads 2";
  private static final String IMPORTS =
      "import dev.tricolor.barrier.*; import dev.tricolor.memory.*; import dev.tricolor.workload.*;"
          + " import dev.tricolor.config.*; import dev.tricolor.mutator.*; import java.util.*;\n";
  private static final String MARK = "memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);";

  @TempDir Path folder;

  @Test
  void filesAndNamesComposeInOrder() throws IOException {
    String list = barrier("First", "") + ",card," + barrier("Last", MARK);
    JsonNode result = Invocation.result(RING + " --verify --barrier", list);
    assertThat(result.at("/config/barriers").toString()).isEqualTo("[\"First\",\"card\",\"Last\"]");
  }

  @Test
  void aBarrierFileReplacesTheDefaultSoAnEmptyOneIsCaught() throws IOException {
    Invocation.result(RING + " --verify --barrier", barrier("Marks", MARK));
    Invocation run = Invocation.of(RING + " --verify --json - --barrier", barrier("Empty", ""));
    run.assertFails(1, "fault");
    assertThat(run.json().at("/config/barriers/0").asText()).isEqualTo("Empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          memory.nonsense(); | 2 | Mine.java:4: error: cannot find symbol
          throw new IllegalStateException("boom"); | 1 | barrier Mine (Mine.java:4) threw java.lang.IllegalStateException: boom
          afterStore(thread, holder, slot, value); | 1 | barrier Mine (Mine.java:4) threw java.lang.StackOverflowError
          memory.storeByte(1L << 50, (byte) 1); | 1 | fault in barrier Mine (Mine.java:4)
          throw new OutOfMemoryError("Java heap space"); | 2 | the host JVM
          """)
  void aBrokenBarrierIsNamedWithItsLine(String body, int status, String message)
      throws IOException {
    Invocation.of(RING + " --verify --barrier", barrier("Mine", body)).assertFails(status, message);
  }

  @Test
  void aWorkloadFileRunsWithItsParameters() throws IOException {
    JsonNode result =
        Invocation.result("run --param answer=7", workload("Integer.toString(answer)"));
    assertThat(result.at("/checksum").asText()).isEqualTo("7");
    assertThat(result.at("/config/parameters/answer").asInt()).isEqualTo(7);
  }

  @Test
  void aChecksumThatChangesAfterWarmUpIsAFault() throws IOException {
    Invocation.of("run --warmup 1", workload("\"n\" + ++calls"))
        .assertFails(1, "from n1 to n2 in iteration 1");
  }

  @Test
  void aWorkloadThatThrowsIsNamed() throws IOException {
    Invocation.of("run", workload("\"\" + 1 / calls"))
        .assertFails(1, "plug-in Mine (Work.java:8)", "by zero");
  }

  @Test
  void aJarAddsBarriersAndWorkloads() throws IOException {
    Path classes = folder.resolve("classes");
    Path provider =
        write(
            "Provider.java",
            """
            public record Provider() implements BarrierProvider {
              public record Nothing() implements Barrier {}
              public List<NamedBarrier> barriers() {
                return List.of(new NamedBarrier("nothing", "does nothing", Nothing.class));
              }
            }
            """);
    Plugins compiler = new Plugins(List.of());
    ClassFiles.write(compiler.compile(provider), classes);
    ClassFiles.write(compiler.compile(workload("\"from a jar\"")), classes);
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(BarrierProvider.class.getName()), "Provider");
    Files.writeString(services.resolve(Workload.class.getName()), "Mine");
    Path jar = folder.resolve("mine.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");

    assertThat(Invocation.result("list --plugins", jar).findValuesAsText("name"))
        .contains("mine", "nothing", "card");
    assertThat(
            Invocation.result("run mine --barrier card,nothing --plugins", folder)
                .at("/checksum")
                .asText())
        .isEqualTo("from a jar");
    Files.writeString(services.resolve(Workload.class.getName()), "Missing");
    Invocation.of("list --plugins", classes).assertFails(2, "cannot load a plug-in", "Missing");
  }

  private Path barrier(String name, String body) throws IOException {
    return write(
        name + ".java",
        """
        public record %s(Memory memory, CardTable cards) implements Barrier {
          public void afterStore(BarrierContext thread, long holder, long slot, long value) {
            %s
          }
        }
        """
            .formatted(name, body));
  }

  private Path workload(String checksum) throws IOException {
    return write(
        "Work.java",
        """
        public class Mine implements Workload {
          int calls;
          public String name() { return "mine"; }
          public String summary() { return "answers"; }
          public Program configure(Settings parameters) {
            int answer = parameters.get(Setting.integer("answer", 0, 99, "the checksum"), 42);
            return (stage, main) -> %s;
          }
        }
        """
            .formatted(checksum));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), IMPORTS + text);
  }
}
