package dev.tricolor.workload.internal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.config.Settings;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.Workloads;
import dev.tricolor.workload.internal.stage.Performance;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentedWorkloadTest {
  private static final Path PAGE = Path.of("..", "docs", "workloads.md");

  @ParameterizedTest
  @MethodSource("dev.tricolor.workload.internal.synthetic.SmallRun#names")
  void thePageNamesEveryParameter(String name) throws IOException {
    String page = Files.readString(PAGE);
    int start = page.indexOf("## " + name);
    String section = page.substring(start, page.indexOf("\n## ", start));
    Settings parameters = new Settings(Map.of());
    Workloads.named(name, getClass().getClassLoader()).configure(parameters);

    assertThat(parameters.effective())
        .isNotEmpty()
        .allSatisfy(each -> assertThat(section).contains("`" + each.setting().name() + "`"));
  }

  @Test
  void thePagesExampleRunsWithACollectionAtEveryAllocation(@TempDir Path folder)
      throws IOException {
    String page = Files.readString(PAGE);
    int start = page.indexOf("import dev.tricolor");
    Path source = folder.resolve("Chains.java");
    Files.writeString(source, page.substring(start, page.indexOf("```", start)));
    Workload chains = new Plugins(List.of()).instantiate(source, Workload.class);
    HeapBuilder restless = SmallRun.heap("serial").set("verify", "on").set("collect-every", "1");
    Performance performance =
        new Performance(chains.configure(new Settings(Map.of("length", "20"))));

    String checksum =
        performance.give(
            restless::open,
            heap -> new ThreadedStage(heap, 2, 1, (worker, nanos) -> {}),
            (stage, main) -> {
              performance.setUp(stage, main);
              performance.prepare(stage, main);
              return performance.iterate(stage, main);
            });

    assertThat(checksum).isEqualTo("40");
  }
}
