package dev.tricolor.bench.internal.run.log;

import static dev.tricolor.workload.internal.stage.ArrivalSchedule.CLOSED_LOOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tagtraum.perf.gcviewer.imp.DataReaderFacade;
import com.tagtraum.perf.gcviewer.model.GCModel;
import com.tagtraum.perf.gcviewer.model.GcResourceFile;
import dev.tricolor.bench.internal.run.RunPlan;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.workload.internal.synthetic.Ring;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GcLogTest {
  private static final Set<String> FAMILIES =
      Set.of("serial", "parallel", "cms", "g1", "shenandoah", "zgc");
  private static final Map<String, String> LARGE = Map.of("messages", "60000", "window", "2000");
  private static final long MS = 1_000_000;

  @TempDir Path folder;

  static Set<String> collectors() {
    return Heap.builder().collectors().keySet();
  }

  static Set<String> families() {
    return FAMILIES;
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void bothReadersFindThePausesOfTheResult(String collector) throws Exception {
    boolean frees = !collector.equals("epsilon");
    HeapBuilder heap = Heap.builder().collector(collector).set("heap", frees ? "8m" : "256m");
    RunResult result = runAndRead(heap, new RunPlan(new Ring(), LARGE, 2, 1, 1, 1, CLOSED_LOOP));
    assertThat(result.pauses().count() > 0).isEqualTo(frees);
  }

  @ParameterizedTest
  @MethodSource("families")
  void soTheyDoWithRequestedCollectionsInASmallHeapOverSeveralIterations(String collector)
      throws Exception {
    HeapBuilder heap =
        Heap.builder().collector(collector).set("heap", "2m").set("collect-every", "700");
    Map<String, String> small = Map.of("messages", "3000", "window", "500");
    RunResult result = runAndRead(heap, new RunPlan(new Ring(), small, 1, 0, 2, 1, CLOSED_LOOP));
    assertThat(result.pausesByName()).containsKey("Full");
    assertThat(log()).content().containsPattern("Pause Full .* \\d+K->\\d+K\\(\\d+K\\)");
  }

  /**
   * With a collector thread, chance decides which of a cycle's pauses a short run has. Here the
   * mutator does that thread's work, so they all come.
   */
  @ParameterizedTest
  @CsvSource({
    "concurrent,,Remark",
    "cms,,Remark",
    "gencon,,Remark",
    "g1,,Cleanup",
    "lxr,,Remark",
    "shenandoah,,Final Mark",
    "zgc,,Relocate Start",
    "generational-zgc,1,Relocate Start (Old)"
  })
  void soTheyDoWithWholeConcurrentCycles(String collector, String tenuring, String latePause)
      throws Exception {
    HeapBuilder heap =
        Heap.builder().collector(collector).set("heap", "8m").set("concurrent-threads", "0");
    heap.set("gc-threads", "1");
    if (tenuring != null) {
      heap.set("max-tenuring-threshold", tenuring);
    }
    Map<String, String> ageing = Map.of("messages", "60000", "window", "3000");
    RunResult result = runAndRead(heap, new RunPlan(new Ring(), ageing, 1, 0, 1, 1, CLOSED_LOOP));
    assertThat(result.pausesByName()).containsKey(latePause);
  }

  /**
   * A step is a collection's number, and a pause's name and cause; or ~ and a concurrent phase; or
   * a full stop for the end of a cycle. Each script begins and ends in the middle of one.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          serial     | 4 Young:Allocation Failure;5 Full:Promotion Failed;6 Full:System.gc()
          parallel   | 4 Young:System.gc();5 Full:Ergonomics;6 Full:Metadata GC Threshold
          cms        | 3 ~Preclean;4 Young:Allocation Failure;3 Remark;3 ~Sweep;3 ~Reset;3 .;\
                       5 Initial Mark;6 Full:Concurrent Mode Failure;7 Initial Mark;7 ~Mark;\
                       8 Young:Allocation Failure
          g1         | 3 ~Rebuild Remembered Sets;3 Cleanup;3 .;\
                       4 Young (Prepare Mixed):G1 Evacuation Pause;\
                       5 Young (Mixed):G1 Evacuation Pause;\
                       6 Young (Concurrent Start):G1 Humongous Allocation;7 ~Scan Root Regions;\
                       8 Full:G1 Compaction Pause;9 Young (Concurrent Start):System.gc();\
                       9 ~Mark From Roots;10 Young (Normal):G1 Evacuation Pause;9 Remark;\
                       9 Cleanup;9 .;11 Full:System.gc();13 Remark
          shenandoah | 3 ~marking;3 Final Mark;3 Init Update Refs;3 Final Update Refs;\
                       3 .;4 Init Mark;5 Degenerated GC:Mark;6 Degenerated GC:Outside of Cycle;\
                       7 Full:Allocation Failure;8 Init Mark;8 Final Mark;8 Final Roots;8 .;\
                       9 Init Mark
          zgc        | 3 ~Mark;3 Mark End;3 Relocate Start;3 ~Relocate;3 .;4 Mark Start;4 Mark End;\
                       4 ~Mark;4 Mark End;4 Relocate Start;5 Full:Allocation Failure;\
                       6 Full:System.gc();7 Mark Start;7 ~Mark;7 Mark End
          generational-zgc | 3 ~Mark (Young);3 Mark End (Young);3 Relocate Start (Young);3 .;\
                       4 Mark Start (Major);5 Mark End (Young);5 .;6 Mark Start (Young);\
                       4 Mark End (Old);4 Relocate Start (Old);4 .;7 Full:Allocation Failure
          lxr        | 3 ~Decrements;3 .;4 Young (RefCount);5 Initial Mark;6 ~Sweep;6 .;5 ~Mark;\
                       5 Remark;5 .;7 Young (RefCount):Allocation Failure;\
                       8 Degenerated GC:Allocation Failure;9 Full:Allocation Failure
          generational | 4 Young:Allocation Failure;5 Mixed:Allocation Failure;\
                       6 Full:Promotion Failed
          """)
  void bothReadersFindEveryKindOfPause(String collector, String script) throws Exception {
    int count = 0;
    double totalMs = 0;
    long now = 0;
    try (GcLog log = open(collector)) {
      for (String step : script.split("; *", -1)) {
        String[] words = step.split("[ ]", 2);
        int id = Integer.parseInt(words[0]);
        now += 100 * MS;
        log.on(new GcEvent.Stall("Allocation Stall", now - 9 * MS, MS));
        if (words[1].equals(".")) {
          log.on(new GcEvent.Collected(id, "Concurrent", "", 1 << 20));
        } else if (words[1].startsWith("~")) {
          log.on(new GcEvent.Phase(id, words[1].substring(1), true, now, 5 * MS));
        } else {
          String[] title = (words[1] + ":").split(":", -1);
          long nanos = ++count * 1_234_567L;
          log.on(new GcEvent.Phase(id, "Mark", false, now, MS));
          log.on(pause(id, title[0], title[1], now, nanos));
          totalMs += nanos / 1e6;
        }
      }
    }
    assertBothRead(collector, count, totalMs);
  }

  @Test
  void aCycleThatEndsWhileAPauseWaitsForItsThreadKeepsItsPauses() throws Exception {
    try (GcLog log = open("zgc")) {
      log.on(pause(0, "Relocate Start", "", 10 * MS, MS));
      log.on(new GcEvent.Phase(0, "Relocate", true, 11 * MS, 20 * MS));
      log.on(new GcEvent.Collected(0, "Concurrent", "", 1 << 20));
      log.on(pause(1, "Full", "System.gc()", 25 * MS, 10 * MS));
    }
    assertBothRead("zgc", 2, 11);
    assertThat(log()).content().contains("[0.025s][info][gc,start] GC(1) Pause Full (System.gc())");
  }

  @Test
  void shenandoahsFinalRootsKeepsItsNameBehindOneThatGcViewerKnows() throws Exception {
    try (GcLog log = open("shenandoah")) {
      log.on(pause(0, "Final Roots", "", 10 * MS, MS));
    }
    assertThat(log()).content().contains("GC(0) Pause Final Update Refs (Final Roots) 1.000ms");
  }

  /** Counted from any earlier event, the first would span the warm-up. */
  @Test
  void theCpuTimesAreThoseOfThePauseAlone() throws Exception {
    runAndRead(
        Heap.builder().collector("serial").set("heap", "8m"),
        new RunPlan(new Ring(), LARGE, 1, 3, 1, 1, CLOSED_LOOP));
    List<String> lines = Files.readAllLines(log());
    String first = lines.stream().filter(line -> line.contains("Real=")).findFirst().orElseThrow();
    double real = Double.parseDouble(first.replaceAll(".*Real=(.*)s", "$1"));
    double uptime = Double.parseDouble(first.substring(1, first.indexOf("s]")));
    assertThat(real).isLessThan(uptime - 0.01);
  }

  private static GcEvent.Pause pause(int id, String name, String cause, long start, long nanos) {
    return new GcEvent.Pause(id, name, cause, start, nanos, 1000, 9 << 20, 5 << 20, 16 << 20);
  }

  private Path log() {
    return folder.resolve("gc.log");
  }

  private GcLog open(String collector) {
    GcLog log = GcLog.toFile(OutputFile.at(log()), 0);
    log.opened(Heap.builder().collector(collector).set("heap", "16m").describe());
    return log;
  }

  private RunResult runAndRead(HeapBuilder heap, RunPlan plan) throws Exception {
    RunResult result;
    try (GcLog log = GcLog.toFile(OutputFile.at(log()), 0)) {
      result = new Runner(heap, plan).run(List.of(log));
    }
    assertBothRead(
        result.config().collector(), (int) result.pauses().count(), result.pauses().totalMs());
    return result;
  }

  private void assertBothRead(String collector, int count, double totalMs) throws Exception {
    assertThat(Files.readAllLines(log()))
        .map(line -> Double.parseDouble(line.substring(1, line.indexOf("s]"))))
        .isSorted();
    GCModel model = readWithGcViewer();
    assertThat(model.getPause().getN()).isEqualTo(count);
    assertTotal(model.getPause().getSum() * 1000, count, totalMs);

    ToolKitPauses found = ToolKitPauses.in(log());
    boolean family = FAMILIES.contains(collector);
    assertThat(found.families).isEqualTo(family ? List.of(collector) : List.of());
    assertPauses(found.stops, count, totalMs);
    // GCToolKit's parser for Shenandoah has no rules, and reports nothing from any log.
    if (family && !collector.equals("shenandoah")) {
      assertPauses(found.pauses, count, totalMs);
    }
  }

  private static void assertPauses(List<Double> pauses, int count, double totalMs) {
    assertThat(pauses).hasSize(count);
    assertTotal(pauses.stream().mapToDouble(ms -> ms).sum(), count, totalMs);
  }

  /** The log rounds each pause to a microsecond. */
  private static void assertTotal(double readMs, int count, double totalMs) {
    assertThat(readMs).isCloseTo(totalMs, within(0.001 * count));
  }

  private GCModel readWithGcViewer() throws Exception {
    GcResourceFile resource = new GcResourceFile(log().toString());
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(complaints, new SimpleFormatter());
    Logger logger = Logger.getAnonymousLogger();
    logger.setUseParentHandlers(false);
    logger.setLevel(Level.WARNING);
    logger.addHandler(handler);
    resource.setLogger(logger);
    GCModel model = new DataReaderFacade().loadModel(resource);
    handler.flush();
    assertThat(complaints.toString(StandardCharsets.UTF_8)).isEmpty();
    return model;
  }
}
