package dev.tricolor.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.cli.internal.Invocation;
import dev.tricolor.cli.internal.Tricolor;
import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaCommandTest {
  @TempDir Path directory;

  /** A JVM without the flags for a guest, which therefore starts another. */
  private Child.Exit tricolor(String... words) {
    return new ChildJvm(
            Jdk.current().launcher(),
            ChildJvm.HEAP_HOST,
            List.of(System.getProperty("java.class.path").split(File.pathSeparator)),
            Tricolor.class.getName(),
            List.of(words),
            directory)
        .run(120_000);
  }

  private String source(String body) throws IOException {
    String text =
        "\uFEFFclass Helper {}\r\nclass App { Object held; static App old = new App(); public static void main(String[] args) { %s } }\r\n";
    return Files.writeString(directory.resolve("My App.java"), text.formatted(body)).toString();
  }

  @Test
  void theStreamsTheStatusAndTheWordsAfterTheProgramAreTheProgramsOwn() throws IOException {
    String app =
        source(
            "boolean asserts = false; assert asserts = true;"
                + "System.out.print(java.util.List.of(args) + System.getProperty(\"Key\") + asserts + (Runtime.getRuntime().maxMemory() >> 20));"
                + "System.err.print(\"to error\"); System.gc(); System.exit(1);");
    Path flags = Files.writeString(directory.resolve("flags"), "-ea\r\n-DKey=\"A=b c\"\r\n");
    Path json = directory.resolve("result.json");
    Child.Exit exit =
        tricolor(
            "java",
            "-XX:+UseG1GC",
            "--json",
            json.toString(),
            "-server",
            "@" + flags,
            "-Xmx48m",
            app,
            "--help",
            "@x",
            "");
    assertThat(exit).isEqualTo(new Child.Exit(1, false, "[--help, @x, ]A=b ctrue48", "to error"));
    JsonNode result = new ObjectMapper().readTree(json.toFile());
    assertThat(result.at("/config/collector").asText()).isEqualTo("g1");
    assertThat(result.at("/collections").asInt()).isPositive();
    assertThat(result.at("/figures/elidedBarriers").asLong()).isPositive();
    assertThat(result.at("/flagRemarks/0/flag").asText()).isEqualTo("-server");
  }

  @Test
  void aFaultOfTheBarrierHasAStatusOfItsOwn() throws IOException {
    String app = source("System.gc(); while (true) { old.held = new int[100]; }");
    Child.Exit exit = tricolor("java", "--barrier", "none", "--verify", "--heap", "64m", app);
    assertThat(exit.status()).isEqualTo(70);
    assertThat(exit.err()).startsWith("tricolor: fault").contains("App@", ".held");
  }

  @Test
  void whatCannotStartIsBadInput() throws IOException {
    Path damaged = Files.writeString(directory.resolve("damaged.jar"), "PK");
    Invocation.of("java").assertFails(2, "name a class");
    Invocation.of("java -jar").assertFails(2, "name a class");
    Invocation.of("java -cp").assertFails(2, "-cp needs a value");
    Invocation.of("java --colector g1 App").assertFails(2, "--colector", "--collector");
    Invocation.of("java -javaagent:a.jar App").assertFails(2, "an agent");
    Invocation.of("java -jar", directory.resolve("absent.jar"))
        .assertFails(2, "absent.jar: no such file");
    Invocation.of("java -jar", damaged).assertFails(2, "damaged.jar is not a jar");
    Invocation.of("java --json", damaged, "-jar", damaged).assertFails(2, "damaged.jar");
    Invocation.of("java", source("no java")).assertFails(2, "does not compile");
    assertThat(damaged).hasContent("PK");
  }

  @Test
  void aDamagedMainClassIsBadInput() throws IOException {
    Files.writeString(directory.resolve("App.class"), "not a class");
    Child.Exit exit = tricolor("java", "-cp", directory.toString(), "App");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err())
        .startsWith("tricolor: ")
        .contains("App", "ClassFormatError")
        .doesNotContain("\tat ");
  }

  @Test
  void aPlanRunsAUsersOwnProgramOnOurHeapAndOnHotSpots() throws IOException {
    Path classes = Files.createDirectory(directory.resolve("classes"));
    Path app =
        Files.writeString(
            classes.resolve("App.java"),
            "public class App { public static void main(String[] a) { System.out.print(a[1]); } }");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, app.toString())).isZero();
    Path plan =
        Files.writeString(
            directory.resolve("plan.toml"),
            """
            invocations = 1
            [[sweep]]
            name = "Mine"
            workloads = [{ name = "java", params = { class-path = "classes", main-class = "App", arguments = "x 'A b'" } }]
            collectors = ["serial"]
            hotspot = ["serial"]
            heaps = ["32m"]
            """);
    Path out = directory.resolve("out");
    Invocation done = Invocation.of("experiment", plan, "--out", out);
    assertThat(done.status()).as(done.err()).isZero();
    CRC32 printed = new CRC32();
    printed.update("A b".getBytes(StandardCharsets.UTF_8));
    try (Stream<Path> files = Files.walk(out)) {
      assertThat(files.filter(Files::isRegularFile))
          .filteredOn(
              file ->
                  contentOf(file.toFile()).contains('"' + Long.toString(printed.getValue()) + '"'))
          .hasSizeGreaterThanOrEqualTo(2);
    }
  }
}
