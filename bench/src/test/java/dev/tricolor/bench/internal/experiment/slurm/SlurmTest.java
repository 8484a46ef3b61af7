package dev.tricolor.bench.internal.experiment.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.bench.internal.experiment.Experiment;
import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.plan.Plans;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing sleeps here. In place of each pause between polls, the next event happens. */
class SlurmTest {
  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();
  private final Deque<Runnable> events = new ArrayDeque<>();
  private MockCluster cluster;
  private Path out;
  private Order order;
  private long waitedMs;

  @BeforeEach
  void plan() throws IOException {
    cluster = new MockCluster(directory.resolve("cluster"));
    out = Files.createDirectories(directory.resolve("out"));
    Toolchain toolchain =
        Toolchain.ofThisJvm(List.of(), "Main", Map.of(Jdk.current().feature(), Jdk.current()), out);
    String plan = "workloads = 'ring'\ncollectors = 'a'\nheaps = '64m'\ninvocations = 2";
    order =
        new Experiment(List.of(Plans.read(directory, plan)), new ResultDirectory(out), toolchain)
            .measurements();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SBATCH_PARTITION=hidden",
        "SQUEUE_STATES=RUNNING",
        "SQUEUE_PARTITION=other",
        "SQUEUE_ACCOUNT=other",
        "SQUEUE_QOS=other",
        "SQUEUE_USERS=other",
        "SQUEUE_NAMES=other",
        "SQUEUE_LICENSES=other",
        "SBATCH_WAIT=1",
        "SBATCH_CLUSTERS=near,far",
        "SLURM_CLUSTERS=far"
      })
  void aPendingJobIsWaitedForAndNotSubmittedAgainWhateverTheVariablesSay(String variable) {
    cluster.variables.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    killedCommand(this::idle);
    command(this::idle, this::finish);
    assertThat(cluster.submitted()).isOne();
    assertThat(notes).contains("job 101: 1 pending (Resources)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SBATCH_CLUSTERS", "SLURM_CONF"})
  void aJobIsAskedAboutWhereItWentThoughTheVariablesHaveChangedSince(String variable)
      throws IOException {
    cluster.variables.put(variable, Files.createFile(directory.resolve("far")).toString());
    killedCommand();
    cluster.variables.clear();
    cluster.variables.put("SLURM_CLUSTERS", "third");
    command(this::idle, this::finish);
    assertThat(cluster.submitted()).isOne();
  }

  @Test
  void aStateThatWeDoNotKnowCountsAsLive() {
    command(() -> cluster.setState(101, "HIBERNATING"), this::idle, this::finish);
    assertThat(notes).contains("job 101: 1 hibernating").noneMatch(note -> note.contains("ended"));
  }

  @Test
  void resultsThatTheFileSystemShowsAMinuteLateAreNotMissing() {
    events.add(() -> cluster.setState(101, "COMPLETED"));
    events.addAll(Collections.nCopies(43, this::idle));
    command(this::runTask);
    assertThat(waitedMs).isGreaterThan(60_000);
    assertThat(notes).filteredOn(note -> note.contains("for the file system")).hasSize(1);
  }

  @Test
  void aRerunAlsoWaitsForTheFileSystem() {
    killedCommand();
    cluster.setState(101, "COMPLETED");
    command(this::idle, this::runTask);
    assertThat(cluster.submitted()).isOne();
  }

  @Test
  void resultsThatNeverComeAreMissingAfterABoundedWait() {
    events.add(() -> cluster.remove("101.job"));
    events.addAll(Collections.nCopies(80, this::idle));
    assertThatThrownBy(this::command).hasMessageContaining("job 101 ended with 2 results missing");
    assertThat(waitedMs).isBetween(90_000L, 100_000L);
  }

  @Test
  void aJobThatFailedIsReportedAtOnceAndTheRerunSubmitsTheRest() {
    assertThatThrownBy(() -> command(() -> cluster.setState(101, "TIMEOUT")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("2 results missing", "1 timeout");
    command(this::finish);
    assertThat(cluster.submitted()).isEqualTo(2);
  }

  @Test
  void aControllerThatIsDownForAWhileEndsNothing() {
    cluster.write("down", "");
    events.addAll(List.of(() -> cluster.remove("down"), () -> cluster.write("down", "")));
    events.addAll(Collections.nCopies(12, this::idle));
    command(() -> cluster.remove("down"), this::finish);
    assertThat(cluster.submitted()).isOne();
    assertThat(notes).anyMatch(note -> note.contains("asked again: Unable to contact"));
  }

  @Test
  void aJobThatSlurmTookWithoutSayingSoIsNotSubmittedAgain() {
    cluster.write("mute", "");
    command(this::idle, this::idle, this::finish);
    assertThat(cluster.submitted()).isOne();
  }

  @Test
  void aRefusedSubmissionGivesSlurmsReason() {
    cluster.write("refusing", "");
    assertThatThrownBy(this::command).hasMessage("sbatch failed: Invalid partition name specified");
    assertThat(Slurm.mayHaveJob(out)).isFalse();
  }

  @Test
  void aJobWhoseIdWasNeverWrittenDownIsFound() {
    cluster.write("mute", "");
    cluster.variables.put("SBATCH_CLUSTERS", "far");
    killedCommand();
    assertThat(new JobFiles(out).submission().orElseThrow().job()).isNull();
    cluster.variables.clear();
    command(this::idle, this::finish);
    assertThat(cluster.submitted()).isOne();
  }

  @Test
  void anSbatchThatOutlivedItsCommandIsWaitedFor() throws IOException {
    cluster.write("mute", "");
    killedCommand();
    cluster.remove("mute");
    cluster.remove("101.job");
    Process sbatch =
        new ProcessBuilder("sh", "-c", "echo; read line", cluster.script(101).toString()).start();
    try {
      assertThat(sbatch.getInputStream().read()).isEqualTo('\n');
      command(
          () -> {
            cluster.write("101.job", "local " + jobName() + " PENDING Priority");
            sbatch.destroy();
            sbatch.onExit().join();
          },
          this::finish);
    } finally {
      sbatch.destroy();
    }
    assertThat(cluster.submitted()).isOne();
  }

  @Test
  void aJobThatSlurmHasForgottenHasEndedAndLeavesNoOrders() {
    killedCommand();
    cluster.remove("101.job");
    command(this::finish);
    assertThat(cluster.submitted()).isEqualTo(2);
    assertThat(cluster.script(101).resolveSibling("0.json")).doesNotExist();
  }

  @Test
  void anIdThatNowBelongsToAStrangerIsNotWaitedFor() {
    killedCommand();
    cluster.write("101.job", "local stranger RUNNING None");
    command(this::finish);
    assertThat(cluster.submitted()).isEqualTo(2);
  }

  @Test
  void aJobOfAReleaseThatWroteDownNoIdsIsWaitedFor() throws IOException {
    Path left = Files.createDirectories(out.resolve("work/slurm"));
    Files.writeString(left.resolve("0.json"), "{\"format\":1}");
    cluster.write("7.job", "local " + jobName() + " PENDING Priority");
    cluster.variables.put("SQUEUE_STATES", "RUNNING");
    command(
        () -> assertThat(cluster.submitted()).isZero(),
        () -> cluster.setState(7, "COMPLETED"),
        this::finish);
    assertThat(notes).anyMatch(note -> note.contains("'scancel 7' ends it"));
  }

  @Test
  void aLongWaitRepeatsItsCauseEveryFiveMinutes() {
    Patience wait = new Patience(millis -> {}, notes::add);
    while (!wait.hasLasted(3_600_000)) {
      wait.pause("held", "job 1: 1 pending (JobHeldAdmin)");
    }
    assertThat(notes).hasSizeBetween(11, 13);
  }

  /** What the command does, which must take all these events and no more to get every result. */
  private void command(Runnable... more) {
    events.addAll(List.of(more));
    Slurm slurm =
        new Slurm(
            out,
            notes::add,
            cluster::process,
            millis -> {
              waitedMs += millis;
              events.remove().run();
            });
    slurm.awaitEarlierJobs();
    if (order.remaining().size() > 0) {
      slurm.carryOut(order.remaining(), done -> {});
    }
    assertThat(events).isEmpty();
    assertThat(order.remaining().size()).isZero();
  }

  private void killedCommand(Runnable... first) {
    events.addAll(List.of(first));
    assertThatThrownBy(() -> command(this::kill)).isInstanceOf(CancellationException.class);
  }

  private void idle() {}

  private void kill() {
    throw new CancellationException();
  }

  private void finish() {
    runTask();
    cluster.setState(100 + cluster.submitted(), "COMPLETED");
  }

  private void runTask() {
    Path file = cluster.script(100 + cluster.submitted()).resolveSibling("0.json");
    order
        .results()
        .read(file, Order.class)
        .orElseThrow()
        .carryOut((job, heap) -> JvmResult.failed(InvocationStatus.EXHAUSTED, ""), n -> {});
  }

  /** As the first release made it. */
  private String jobName() {
    return "tricolor-" + Integer.toHexString(new JobFiles(out).directory.toString().hashCode());
  }
}
