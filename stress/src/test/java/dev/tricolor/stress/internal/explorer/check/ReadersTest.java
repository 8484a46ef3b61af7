package dev.tricolor.stress.internal.explorer.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.generate.Drill;
import dev.tricolor.stress.internal.explorer.generate.Generator;
import dev.tricolor.stress.internal.explorer.generate.Theme;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioWriter;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.internal.explorer.search.TrialRunner;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.process.ShippedBarrier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Any text gives a scenario or a replay that can be run, or else an error that says why not. */
class ReadersTest {
  private static final List<String> JUNK =
      List.of(
          "",
          "null",
          "-1",
          "0",
          "7",
          "99999999999",
          "1e400",
          "A",
          "B.0",
          "A.",
          "\"",
          "[",
          "}",
          "{}",
          "[]",
          "\n",
          "\0",
          "é",
          "#",
          "true",
          "unborn",
          "weak-handle",
          "mutator",
          "leave");

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void everyGeneratedScenarioIsReadAsItWasWritten() {
    for (int i = 0; i < 3000; i++) {
      Scenario scenario = anyScenario(i % 3 == 0 ? 32 << 10 : 1024);
      assertThat(ScenarioReader.read("written", textOf(scenario))).isEqualTo(scenario);
    }
  }

  @Test
  void everyProgramOfADeepSearchIsReadAsItWasWritten() {
    for (Drill drill : Drill.values()) {
      for (int i = 0; i < 200; i++) {
        Scenario scenario = drill.draw(random, Scenario.MAX_MUTATORS);
        assertThat(ScenarioReader.read("written", textOf(scenario))).isEqualTo(scenario);
      }
    }
  }

  @Test
  void caseLineEndsAndCommentsMakeNoDifference() {
    Scenario scenario = anyScenario(1024);
    String text = textOf(scenario).toUpperCase(Locale.ROOT).replace("\n", " # why\r\n\r\n\t\u00a0");

    assertThat(textOf(ScenarioReader.read("shouted", text)))
        .isEqualToIgnoringCase(textOf(scenario));
  }

  @Test
  void anErrorNamesTheLineAndTheCause() {
    assertThatThrownBy(() -> ScenarioReader.read("s", "record A 1\nmutator A\nstore A.1 null"))
        .isInstanceOf(BadInputException.class)
        .hasMessage("s:3: a slot of A must be from 0 to 0, not '1'");
  }

  @Test
  void aDamagedScenarioIsRefusedOrRunsWithoutAFalseAlarm() {
    try (TrialRunner lab =
        new TrialRunner(
            new ProbedSetup(
                Catalog.shared(Setup.class.getClassLoader()).setup("cms"), MemoryModel.PSO))) {
      Sizing sizing = new Sizings(lab.subject(), 1).plain();
      fuzz(
          1500,
          () -> textOf(anyScenario(1024)),
          text -> {
            Trial trial = new Trial(ScenarioReader.read("input", text), sizing);
            assertThat(
                    lab.run(
                            trial,
                            MemoryModel.SC,
                            new Script(List.of()),
                            TrialRunner.conflictsFor(trial),
                            true)
                        .fault())
                .as(text)
                .isEmpty();
          });
    }
  }

  @Test
  void aDamagedReplayIsRefusedOrRunsWithoutAFalseAlarm() {
    try (TrialRunner lab =
        new TrialRunner(
            new ProbedSetup(
                Catalog.shared(Setup.class.getClassLoader()).setup("cms"), MemoryModel.PSO))) {
      Sizing sizing = new Sizings(lab.subject(), 1).plain();
      fuzz(
          1200,
          () -> new String(anyReplay().toBytes(), StandardCharsets.UTF_8),
          text -> {
            ReplayFile replay = ReplayFile.parse("input", text);
            Trial trial = new Trial(replay.readScenario("input"), sizing);
            Script script = new Script(replay.schedule());
            assertThat(
                    lab.run(trial, MemoryModel.PSO, script, TrialRunner.conflictsFor(trial), true)
                        .fault())
                .as(text)
                .isEmpty();
          });
    }
  }

  private void fuzz(int rounds, Supplier<String> samples, Consumer<String> reader) {
    int refused = 0;
    for (int i = 0; i < rounds; i++) {
      try {
        reader.accept(damage(samples.get()));
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage())
            .contains("input")
            .hasLineCount(1)
            .doesNotContain("Feature", "`", "java.", "dev.tricolor");
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds - 30);
  }

  private String damage(String text) {
    List<String> pieces = new ArrayList<>(List.of(text.split("\\b", -1)));
    int at = random.nextInt(pieces.size());
    switch (random.nextInt(8)) {
      case 0 -> pieces.subList(at, pieces.size()).clear();
      case 1, 2, 3 -> pieces.set(at, JUNK.get(random.nextInt(JUNK.size())));
      case 4, 5 -> pieces.set(at, pieces.get(random.nextInt(pieces.size())));
      default -> {
        List<String> lines = new ArrayList<>(text.lines().toList());
        String moved = lines.remove(random.nextInt(lines.size()));
        lines.add(random.nextInt(lines.size()), moved);
        return String.join("\n", lines);
      }
    }
    return String.join("", pieces);
  }

  private ReplayFile anyReplay() {
    List<Decision> schedule = new ArrayList<>();
    for (Decision.Kind kind : Decision.Kind.values()) {
      schedule.add(
          new Decision(kind, kind == Decision.Kind.SWITCH ? 0 : 1, 1, random.nextInt(9), 1, 0));
    }
    return new ReplayFile(
        ReplayFile.FORMAT,
        "Lost object A",
        "cms",
        List.of(new ShippedBarrier("card", "Card", "", List.of())),
        Map.of("heap", "1024"),
        ScenarioWriter.lines(anyScenario(1024)),
        "pso",
        schedule);
  }

  private Scenario anyScenario(int heapBytes) {
    Repertoire traits =
        new Repertoire(
            random.nextBoolean(),
            random.nextBoolean(),
            random.nextBoolean(),
            random.nextBoolean(),
            /* markingState= */ false,
            /* parallel= */ true,
            /* movesConcurrently= */ false,
            /* severalCycles= */ false);
    return new Generator(traits, Scenario.MAX_MUTATORS, 2)
        .next(random, Theme.draw(random, traits), heapBytes, random.nextInt(1, 3));
  }

  private static String textOf(Scenario scenario) {
    return String.join("\n", ScenarioWriter.lines(scenario));
  }
}
