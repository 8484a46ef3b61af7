package dev.tricolor.collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.runtime.internal.world.Catalog;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's table of collectors to the code. */
class CollectorsPageTest {
  private static final Catalog CATALOG = new Catalog(CollectorsPageTest.class.getClassLoader());
  private static final int BARRIERS = 4;
  private static final int LINES = 6;

  static Stream<String> collectors() {
    return CATALOG.collectors().stream().map(CollectorDesign::name);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aCollectorHasOneRowWithItsDefaultBarriersAndItsSize(String name) throws IOException {
    CollectorDesign design = CATALOG.collector(name);
    List<String> rows =
        Files.readAllLines(Path.of("../docs/collectors.md")).stream()
            .filter(line -> line.matches("\\| \\[?`" + name + "`.*"))
            .toList();

    assertThat(rows).hasSize(1);
    String[] cells = rows.get(0).replace("`", "").split(" ?\\| ?", -1);
    List<String> barriers = design.defaultBarriers(new Settings(Map.of()));
    assertThat(cells[BARRIERS])
        .isEqualTo(barriers.isEmpty() ? "none" : String.join(", ", barriers));
    assertThat(Long.parseLong(cells[LINES].replace(",", "")))
        .as("the lines of %s in docs/collectors.md", name)
        .isCloseTo(linesOf(design), withinPercentage(10));
  }

  private static long linesOf(CollectorDesign design) throws IOException {
    Path folder = Path.of("src/main/java", design.getClass().getPackageName().replace('.', '/'));
    long lines = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.java")) {
      for (Path file : files) {
        lines += Files.readAllLines(file).size();
      }
    }
    return lines;
  }
}
