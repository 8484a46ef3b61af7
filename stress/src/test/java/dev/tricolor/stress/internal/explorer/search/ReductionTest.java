package dev.tricolor.stress.internal.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Choosing only at conflicts reaches every outcome that choosing everywhere does. */
class ReductionTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 20);
  private static final String MOVE =
      """
      record A 1
      record B 1
      record X 0
      link B.0 X
      mutator A B
        load B.0
        store B.0 null
        store A.0 X
        drop X
      cycles concurrent
      """;

  private final List<Integer> loaded = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void onRandomThreads(MemoryModel model) {
    SplittableRandom random = new SplittableRandom(1);

    int racy = 0;
    for (int i = 0; i < PROGRAMS; i++) {
      Enumeration.Level level = new Enumeration.Level(model, 1 + i % 2, 2 - i % 2);
      Litmus litmus = Litmus.of(anyThread(random, 1), anyThread(random, 2));
      Set<String> plain = litmus.outcomes(level, false);
      assertThat(litmus.outcomes(level, true)).as("program %d", i).isEqualTo(plain);
      racy += plain.size() > 1 ? 1 : 0;
    }
    assertThat(racy).isGreaterThan(PROGRAMS / 2);
  }

  @Test
  void onARealCollector() {
    ProbedSetup subject = new ProbedSetup(Zoo.named("no-barrier").faulty(), MemoryModel.SC);
    Witness listener =
        new Witness() {
          @Override
          public void ended(Op op, int result) {
            loaded.add(result);
          }
        };
    try (TrialRunner lab = new TrialRunner(subject, listener)) {
      Trial trial =
          new Trial(ScenarioReader.read("move", MOVE), new Sizings(lab.subject(), 1).plain());
      Enumeration.Level level = new Enumeration.Level(MemoryModel.SC, 2, 0);
      Set<String> reduced = outcomes(lab, trial, level, true);
      long cheap = lab.executions();
      assertThat(reduced).contains("LOST_OBJECT").hasSizeGreaterThan(1);
      assertThat(outcomes(lab, trial, level, false)).isEqualTo(reduced);
      assertThat(lab.executions() - cheap).isGreaterThan(2 * cheap);
    }
  }

  private Set<String> outcomes(
      TrialRunner lab, Trial trial, Enumeration.Level level, boolean reduced) {
    Set<String> outcomes = new HashSet<>();
    Conflicts conflicts = TrialRunner.conflictsFor(trial);
    Enumeration.Program program =
        chooser -> {
          loaded.clear();
          TrialOutcome outcome = lab.run(trial, level.model(), chooser, conflicts, false);
          outcomes.add(
              outcome
                  .fault()
                  .map(fault -> fault.kind().name())
                  .orElse(loaded + " " + outcome.digest()));
          return true;
        };
    assertThat(new Enumeration(program, conflicts, level, reduced).run()).isTrue();
    return outcomes;
  }

  private static Litmus.Body anyThread(SplittableRandom random, long value) {
    int[] steps = random.ints(3, 0, 27).toArray();
    return (memory, report) -> {
      for (int step : steps) {
        perform(step / 3, Litmus.X + 8L * (step % 3), value, memory, report);
      }
    };
  }

  private static void perform(int kind, long word, long value, Memory memory, List<Long> report) {
    switch (kind) {
      case 0, 1, 2 -> memory.storeLong(word, value);
      case 3 -> memory.storeByteRelease(word + value, (byte) 1);
      case 4 -> report.add(memory.compareAndSetLongRelaxed(word, 0, value) ? 1L : 0L);
      case 5 -> {
        // What is touched next depends on what was seen, so conflicts come to light late.
        memory.storeLong(memory.loadLong(word) == 0 ? Litmus.Y : Litmus.Z, value + 2);
      }
      default -> report.add(memory.loadLong(word));
    }
  }
}
