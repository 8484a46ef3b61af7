package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tools, on a collector from outside that breaks at the small value of its own setting. */
class PlugInCollectorTest {
  private static final String SOURCE =
      """
      import dev.tricolor.config.*; import dev.tricolor.gc.*; import dev.tricolor.gc.space.*;
      import java.util.*; import java.util.function.*;
      public class Hoarder implements CollectorDesign {
        static final Setting<Integer> KNOB = Setting.integer("knob", 1, 99, "").withSmallValues("3");
        public String name() { return "hoarder"; }
        public String summary() { return "never frees"; }
        public Set<Trait> traits(Settings settings) { return Set.of(Trait.LEAKS); }
        public Collector create(Context c) {
          return new Bump(c, new BumpSpace(c.arena(), "all"), c.settings().get(KNOB, 50));
        }
        record Bump(Context c, BumpSpace space, int knob) implements Collector {
          public void start() { space.place(c.heap().start(), c.heap().start(), c.heap().end()); }
          public boolean tryAllocate(Allocation r) {
            if (knob == 3) throw new IllegalStateException("too small");
            return space.allocate(r.bytes(), r.desiredBytes(), r.span()) && r.grant(false);
          }
          public void collectAll() {}
          public void forEachObject(LongConsumer v) { c.objects().forEachObject(space.start(), space.top(), v); }
          public long usedBytes() { return space.usedBytes(); }
        }
      }
      """;
  private static final String CONFORMANCE = "check --conformance --collector hoarder";

  @TempDir static Path jar;

  @BeforeAll
  static void compile() throws IOException {
    ClassFiles.write(new Plugins(List.of()).compile(Path.of("Hoarder.java"), SOURCE), jar);
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(CollectorDesign.class.getName()), "Hoarder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"check --executions 2000", "check --conformance", "soak --budget 1ms --seed 44"})
  void everyToolTriesTheSmallValueOfAPlugInsSetting(String tool) {
    Invocation run = Invocation.of(tool + " --collector hoarder --plugins", jar);
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains("knob=3", "too small").doesNotContain("\tat ");
  }

  @Test
  void aSettingThatTheUserFixedIsNotVariedSoThePlugInConforms() {
    JsonNode result = Invocation.result(CONFORMANCE + " --set knob=9 --plugins", jar);
    assertThat(result.path("verdict").asText()).isEqualTo("none-found");
    assertThat(result.at("/passed/random program").asInt()).isPositive();
  }

  @Test
  void aFailureComesWithItsCaseAndACommandThatFailsInTheSameWay() {
    JsonNode failure =
        Invocation.of(CONFORMANCE + " --seed 7 --json - --plugins", jar).json().at("/failures/0");
    assertThat(failure.path("name").asText()).isEqualTo("random program");
    assertThat(failure.path("what").asText()).startsWith("plug-in Hoarder (Hoarder.java:14) threw");
    String again = failure.path("command").asText().replaceFirst("^tricolor ", "");
    assertThat(Invocation.of(again + " --json -").json().at("/failures/0")).isEqualTo(failure);
  }

  @Test
  void theSuiteFailsABuiltInCollectorThatLacksItsBarrier() {
    Invocation run = Invocation.of("check --conformance --collector serial --barrier none");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("FAILED", "seed 1", "Repeat: tricolor check", "--barrier none");
  }

  @Test
  void whatTheSuiteCannotUseIsRefused() {
    Invocation.of("check --conformance").assertFails(2, "--collector");
    Invocation.of("check --conformance --collector serial --mutate").assertFails(2, "--mutate");
    Invocation.of("check --conformance --collector serial --set heap=1m").assertFails(2, "heap");
    Invocation.of("check --conformance --collector serial --set knob=1").assertFails(2, "knob");
  }
}
