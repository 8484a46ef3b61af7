package dev.tricolor.bench.internal.experiment.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanRegisterTest {
  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  @Test
  void plansOfOneNameInDifferentFoldersAreAllKeptAndEachIsEditedInPlace() throws IOException {
    run("a/plan.toml", "out", "one");
    run("b/plan.toml", "out", "two");
    run("c/b/plan.toml", "out", "three");
    run("b/plan.toml", "out", "two edited");
    run("b/../a/plan.toml", "out", "one edited");
    assertThat(stored("out"))
        .containsExactlyInAnyOrder("plan: one edited", "plan (b): two edited", "plan (b) 2: three");
    assertThat(notes).hasSize(2).first().asString().contains("reported as 'plan (b)'");
  }

  @Test
  void namesThatSomeFileSystemsTakeForOneGetFilesOfTheirOwn() throws IOException {
    run("a/plan.toml", "out", "one");
    run("b/Plan.toml", "out", "two");
    run("a/plan", "out", "three");
    assertThat(stored("out"))
        .containsExactlyInAnyOrder("plan: one", "Plan (b): two", "plan (a): three");
  }

  @Test
  void aPlanThatMovesWithItsResultsOrWithoutThemStaysOnePlan() throws IOException {
    run("here/plan.toml", "here/out", "one");
    Files.move(directory.resolve("here"), directory.resolve("there"));
    run("there/plan.toml", "there/out", "edited");
    Files.delete(directory.resolve("there/plan.toml"));
    run("apart/plan.toml", "there/out", "edited");
    run("apart/plan.toml", "there/out", "again");
    assertThat(stored("there/out")).containsExactly("plan: again");
    assertThat(notes).isEmpty();
  }

  @Test
  void aCopyIsReportedOnceUntilItDiffers() throws IOException {
    run("a/plan.toml", "out", "one");
    run("b/plan.toml", "out", "one");
    assertThat(stored("out")).containsExactly("plan: one");
    run("b/plan.toml", "out", "two");
    run("a/plan.toml", "out", "three");
    assertThat(stored("out")).containsExactlyInAnyOrder("plan: three", "plan (b): two");
  }

  @Test
  void resultsOutliveTheirPlanFile() throws IOException {
    run("a/plan.toml", "out", "one");
    Files.delete(directory.resolve("a/plan.toml"));
    run("b/plan.toml", "out", "two");
    assertThat(stored("out")).containsExactlyInAnyOrder("plan: one", "plan (b): two");
  }

  @Test
  void aManifestThatNamesNoFileIsReplacedOnlyByTheSameCells() throws IOException {
    new ResultDirectory(directory.resolve("out")).store(manifest("plan", "old build", "ring"));
    enter("b/plan.toml", "out", manifest("plan", "other", "splay"));
    run("a/plan.toml", "out", "new build");
    assertThat(stored("out")).containsExactlyInAnyOrder("plan: new build", "plan (b): other");
  }

  @Test
  void runningAPlanAgainMendsItsDamagedManifest() throws IOException {
    run("plan.toml", "out", "one");
    Files.writeString(directory.resolve("out/plans/plan.json"), "{");
    run("plan.toml", "out", "one");
    assertThat(stored("out")).containsExactly("plan: one");
  }

  /** The plans differ only in their cell's key, as when each folder has its own barrier file. */
  private void run(String file, String out, String key) throws IOException {
    enter(file, out, manifest(file.replaceAll(".*/|\\.toml", ""), key, "ring"));
  }

  private void enter(String file, String out, Manifest manifest) throws IOException {
    Path plan = directory.resolve(file);
    Files.createDirectories(plan.getParent());
    Files.writeString(plan, "");
    ResultDirectory results = new ResultDirectory(Files.createDirectories(directory.resolve(out)));
    new PlanRegister(results, notes::add).enter(manifest, plan);
  }

  private static Manifest manifest(String name, String key, String workload) {
    CellSetup setup = new CellSetup(false, 17, "serial", List.of(), Map.of(), List.of(), null);
    Cell cell = new Cell(new Work(workload, Map.of()), setup, "2x", 1, null, 1, 1, 1);
    Manifest.Entry entry = new Manifest.Entry(key, cell, 1 << 20, List.of());
    return new Manifest(name, List.of(new Manifest.Sweep("s", 1, List.of(), List.of(entry))));
  }

  private List<String> stored(String out) {
    return SweepSummary.readAll(directory.resolve(out)).stream()
        .map(each -> each.plan() + ": " + each.cells().get(0).entry().key())
        .toList();
  }
}
