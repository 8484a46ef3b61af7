package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in a workload or a barrier ends in one message that names it, never in a hang. */
class MistakesTest {
  private static final String RUN = "run --heap 4m --threads 2";
  private static final String IMPATIENT = " --verify --set safepoint-timeout-ms=500";

  /** The plug-ins below loop while this property is set, so no thread outlives its test. */
  private static final String STUCK = "mistakes.stuck";

  @TempDir Path folder;

  @BeforeEach
  void stick() {
    System.setProperty(STUCK, "true");
  }

  @AfterEach
  void release() {
    System.clearProperty(STUCK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WrongMutator     | "tricolor-mutator-1" used the mutator of thread "tricolor-mutator-0" | 16
          HeldMonitor      | with a monitor held                                                  | 18
          LeftInSafeRegion | "tricolor-mutator-0" inside a safe region                            | 14
          """)
  void aVerifiedRunNamesTheThreadTheMistakeAndItsLine(String name, String mistake, int line)
      throws URISyntaxException {
    Invocation run = Invocation.of(RUN + " --verify", sample(name));

    run.assertFails(1, mistake, "tricolor-mutator-", name + ".java:" + line);
    assertThat(run.err()).hasLineCount(1).doesNotContain("barrier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stage.heap().attach();                      | with a mutator still attached
          stage.heap().attach().enterSafeRegion();    | with a mutator still attached
          own.close();                                | with its mutator closed
          own.enterSafeRegion();                      | inside a safe region
          own.enterSafeRegion(); own.allocate(node);  | used its mutator inside a safe region
          main.poll();                                | used the mutator of thread
          main.loadStatic(shared, 0);                 | used the mutator of thread
          main.enter(1);                              | used the mutator of thread
          stage.inParallel(own, (a, b) -> 1);         | at another task
          """)
  void aTaskOfAnotherThreadIsHeldToTheSameRules(String body, String mistake) throws IOException {
    Invocation.of(RUN + " --verify", workload("if (worker.index() == 1) { " + body + " }"))
        .assertFails(1, mistake, "Mine.java:12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          own.enterSafeRegion();                   | inside a safe region
          own.close();                             | with its mutator closed
          stage.heap().attach().enterSafeRegion(); | the program of Mine ended
          """)
  void whatCouldNeverWorkIsNamedWithoutVerifyToo(String body, String mistake) throws IOException {
    Invocation.of(RUN, workload(body)).assertFails(1, "of Mine", mistake);
  }

  @Test
  void aFrameThatIsPoppedInASafeRegionDoesNotHideTheException() throws IOException {
    String body =
        "long f = own.enter(1); try { own.enterSafeRegion(); Integer.parseInt(\"x\"); }"
            + " finally { own.leave(f); }";
    Invocation.of("run --verify", workload(body)).assertFails(1, "NumberFormatException");
  }

  @Test
  void aFinalizerThatNeverEndsIsNamedWhenTheHeapCloses() throws IOException {
    String body =
        """
        own.allocate(stage.heap().finalizableType("F", 0, 0, (m, object) -> { m.enterSafeRegion();
          met.countDown(); while (stuck()) {} m.leaveSafeRegion(); }));
        own.collect(Collect.FULL);
        while (met.getCount() == 2) { worker.idle(); }
        """;
    Invocation.of("run --heap 4m" + IMPATIENT, workload(body))
        .assertFails(1, "\"tricolor finalizer\" has kept the heap from closing", "plug-in Mine");
  }

  @Test
  void theLineOfAHeldMonitorIsThatOfTheOneThatIsStillHeld() throws IOException {
    Path source =
        workload(
            """
            own.lock(own.loadStatic(shared, 0));
            own.lock(own.loadStatic(shared, 1));
            own.unlock(own.loadStatic(shared, 0));
            """);
    Invocation.of("run --verify", source).assertFails(1, "monitor held", "Mine.java:13");
    assertThat(Invocation.result("run", source).get("checksum").asText()).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          while (stuck()) { if (worker.index() == 1) { own.collect(Collect.FULL); } } | "tricolor-mutator-0" has held up a safepoint for 0.5 s, in plug-in Mine (Mine.java:
          while (stuck()) { if (worker.index() == 0) { own.collect(Collect.FULL); } else { java.util.concurrent.locks.LockSupport.parkNanos(1000000); } } | may block only in a safe region
          try (Mutator second = stage.heap().attach()) { second.collect(Collect.FULL); } | It has several mutators
          own.lock(own.loadStatic(shared, worker.index())); met.countDown(); while (met.getCount() > 0) { worker.idle(); } own.lock(own.loadStatic(shared, 1 - worker.index())); | has waited 0.5 s for a monitor, in plug-in Mine (Mine.java:12). Its holder is thread
          """)
  void aWaitThatDoesNotEndIsAFault(String body, String story) throws IOException {
    Invocation run = Invocation.of(RUN + IMPATIENT + " --json -", workload(body));

    run.assertFails(1, story, "safepoint-timeout-ms");
    assertThat(run.json().get("fault").asText()).contains(story);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | afterStore(BarrierContext thread, long holder, long slot, long value)
          2 | afterStore(BarrierContext thread, long holder, long slot, long value)
          2 | flush(BarrierContext thread)
          """)
  void aBarrierThatLoopsIsNamedEvenIfNoPauseWaitsForIt(int threads, String hook)
      throws IOException {
    Path barrier =
        Files.writeString(
            folder.resolve("Loops.java"),
            """
            import dev.tricolor.barrier.*;
            public record Loops() implements Barrier {
              public void %s {
                while (Boolean.getBoolean("%s")) {}
              }
            }
            """
                .formatted(hook, STUCK));
    Invocation.of(
            "run ring --heap 4m --param window=100 --threads " + threads + IMPATIENT + " --barrier",
            barrier + ",card")
        .assertFails(
            1, "thread \"tricolor-mutator-", "barrier Loops (Loops.java:4)", "must return");
  }

  @Test
  void onlyAVerifiedRunTimesOutByDefault() {
    String run = "run binary-trees --param depth=4 --heap 1m";
    String setting = "/config/settings/safepoint-timeout-ms";

    assertThat(Invocation.result(run + " --verify").at(setting).asInt()).isEqualTo(20_000);
    assertThat(Invocation.result(run).at(setting).asInt(-1)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"run ring", "check --collector cms", "sharing", "stress --collector cms", "cost"})
  void aStaticInitializerThatThrowsIsNamedByItsCause(String command) throws URISyntaxException {
    Invocation run =
        Invocation.of(
            command + (command.equals("cost") ? "" : " --barrier"), sample("BadInitializer"));

    run.assertFails(2, "BadInitializer.java:6", "NumberFormatException", "\"many\"");
    assertThat(run.err()).doesNotContain("Error");
  }

  @ParameterizedTest
  @CsvSource({"System.exit(0)", "Runtime.getRuntime().halt(0)"})
  void aBarrierThatExitsIsAFaultOfACheck(String exit) throws IOException, URISyntaxException {
    String source = Files.readString(sample("Exits")).replace("System.exit(0)", exit);
    Invocation done =
        Invocation.of(
            "check --collector cms --executions 500 --barrier",
            Files.writeString(folder.resolve("Exits.java"), source));

    assertThat(done.status()).isEqualTo(1);
    assertThat(done.out()).contains("must not end the JVM", "Exits.java:8");
  }

  @Test
  void aPlugInThatExitsDoesNotChooseTheStatus() throws URISyntaxException {
    Child.Exit exit =
        new ChildJvm(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                ChildJvm.HEAP_HOST,
                List.of(System.getProperty("java.class.path").split(File.pathSeparator)),
                Tricolor.class.getName(),
                List.of("run", "ring", "--barrier", sample("Exits").toString()),
                folder)
            .run(120_000);

    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err()).contains("Exits (Exits.java:8) called System.exit");
  }

  private static Path sample(String name) throws URISyntaxException {
    return Path.of(MistakesTest.class.getResource("/mistakes/" + name + ".java").toURI());
  }

  /** The body is a task's, and starts on line 12. */
  private Path workload(String body) throws IOException {
    return Files.writeString(
        folder.resolve("Mine.java"),
        """
        import dev.tricolor.config.Settings; import dev.tricolor.mutator.*;
        import dev.tricolor.workload.*; import java.util.concurrent.CountDownLatch;
        public final class Mine implements Workload {
          public String name() { return "mine"; } public String summary() { return "a mistake"; }
          static boolean stuck() { return Boolean.getBoolean("%s"); }
          public Program configure(Settings parameters) { return (stage, main) -> {
            var node = stage.heap().recordType("Node", 1, 8);
            Statics shared = main.newStatics(2);
            for (int i = 0; i < 2; i++) { main.storeStatic(shared, i, main.allocate(node)); }
            CountDownLatch met = new CountDownLatch(2);
            return "" + stage.inParallel(main, (own, worker) -> {
              %s
              return 1;
            });
          }; }
        }
        """
            .formatted(STUCK, body));
  }
}
