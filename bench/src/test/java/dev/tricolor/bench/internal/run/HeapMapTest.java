package dev.tricolor.bench.internal.run;

import static dev.tricolor.workload.internal.stage.ArrivalSchedule.CLOSED_LOOP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.synthetic.Churn;
import dev.tricolor.workload.internal.synthetic.Ring;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HeapMapTest {
  private static final int COLUMNS = 24;

  static Set<String> collectors() {
    return Heap.builder().collectors().keySet();
  }

  /** Rows have 512 bytes, and a hole is under 64. */
  @Test
  void aGapIsAHoleOnlyIfItIsShortAndBetweenObjects() {
    HeapMapColumn survey = new HeapMapColumn(512 * HeapMap.ROWS);
    survey.add(528, 1024);
    survey.add(0, 16);
    survey.add(32, 496);
    survey.add(1088, 1216);
    HeapMap.Column column = survey.column(0, List.of());
    assertThat(column.objectBytes()).isEqualTo(496 + 16 + 464 + 128);
    assertThat(column.holeBytes()).isEqualTo(16 + 32);
    assertThat(levels(column.objects())).startsWith(240, 248, 64, 0);
    assertThat(levels(column.holes())).startsWith(64, 46, 0, 0);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void everyCollectorIsMappedWithAllThatIsLiveAndNoMoreThanExists(String collector) {
    RunResult run =
        map(
            new Ring(),
            Map.of("messages", "6000", "window", "200", "size", "1024"),
            2,
            () ->
                Heap.builder()
                    .collector(collector)
                    .set("heap", collector.equals("epsilon") ? "16m" : "2m"));
    HeapMap map = run.heapMap();
    assertThat(map.complete()).isTrue();
    assertThat(map.columns())
        .hasSizeBetween(COLUMNS / 2, COLUMNS)
        .isSortedAccordingTo(Comparator.comparingLong(HeapMap.Column::allocatedBytes));
    assertThat(map.columns().subList(2, map.columns().size()))
        .allSatisfy(
            column ->
                assertThat(column.objectBytes())
                    .isBetween(100 * 1024L, run.config().heapBytes() - column.holeBytes()));
  }

  @Test
  void deadSpaceShowsAtTheBottomOfTheHeapOnlyWithADensePrefix() {
    assertThat(mostHolesAtTheBottom("0")).isLessThan(40);
    assertThat(mostHolesAtTheBottom("20")).isGreaterThan(100);
  }

  @Test
  void mappingLeavesTheMeasuredRunAsItWas() {
    Supplier<HeapBuilder> heap = () -> Heap.builder().set("heap", "2m");
    Map<String, String> parameters = Map.of("messages", "6000", "window", "200");
    RunResult mapped = map(new Ring(), parameters, 1, heap);
    RunResult plain =
        new Runner(heap.get(), new RunPlan(new Ring(), parameters, 1, 0, 1, 1, CLOSED_LOOP))
            .run(List.of());
    assertThat(plain.heapMap()).isNull();
    assertThat(mapped.collectionsByCause()).isNotEmpty().isEqualTo(plain.collectionsByCause());
    assertThat(mapped.figures()).isEqualTo(plain.figures());
    assertThat(mapped.requests().count()).isEqualTo(6000);
  }

  private static int mostHolesAtTheBottom(String deadPercent) {
    RunResult run =
        map(
            new Churn(),
            Map.of("live", "512k", "allocate", "16m"),
            1,
            () ->
                Heap.builder()
                    .collector("parallel")
                    .set("heap", "2m")
                    .set("gc-threads", "1")
                    .set("dead-percent", deadPercent));
    assertThat(run.pausesByName()).containsKey("Full");
    return run.heapMap().columns().stream()
        .mapToInt(column -> levels(column.holes())[2])
        .max()
        .orElseThrow();
  }

  private static RunResult map(
      Workload workload, Map<String, String> parameters, int threads, Supplier<HeapBuilder> heap) {
    return new Runner(heap.get(), new RunPlan(workload, parameters, threads, 0, 1, 1, CLOSED_LOOP))
        .runAndMap(List.of(), heap.get(), COLUMNS);
  }

  private static int[] levels(String rows) {
    byte[] bytes = Base64.getDecoder().decode(rows);
    return IntStream.range(0, bytes.length).map(i -> Byte.toUnsignedInt(bytes[i])).toArray();
  }
}
