package dev.tricolor.workload.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.shared.InputFile;
import dev.tricolor.workload.internal.trace.TraceCheck.Findings;
import dev.tricolor.workload.internal.trace.TraceShape.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TraceCostTest {
  /** A search of the whole structure for each use would take 25 million steps. */
  private static final int NODES = 5000;

  private static final long HEAP = 1 << 26;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "ROOT_LEAPS.*|LARGE_GARBAGE.*")
  void everyUseIsDecidedInAFewStepsALine(TraceShape shape) throws IOException {
    Script trace = shape.of(NODES);
    Findings found = check(trace);
    assertThat(found.undecidedUses()).isZero();
    assertThat(found.steps()).isLessThan(4L * trace.lines());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "ROOT_LEAPS.*|LARGE_GARBAGE.*")
  void theBudgetKeepsTheHardestShapesLinear(TraceShape shape) throws IOException {
    Script trace = shape.of(NODES);
    long perLine = SearchBudget.PER_LINE + TraceCheck.SHORT_SEARCH;
    assertThat(check(trace).steps()).isLessThan(SearchBudget.AT_FIRST + perLine * trace.lines());
  }

  @Test
  void aSpentBudgetStillRefusesTheUseOfAStructureThatHasNoRootLeft() {
    Script trace = TraceShape.ROOT_LEAPS_FROM_END_TO_END.of(NODES).drop(NODES).root(1);
    assertThatThrownBy(() -> check(trace))
        .hasMessageContaining(":" + trace.lines() + ": object 1 was never allocated, or");
  }

  @Test
  void aUseThatWasLetThroughCanBeSettled() throws IOException {
    Script trace = TraceShape.ROOT_LEAPS_FROM_END_TO_END.of(NODES);
    InputFile file = write(trace.link(NODES / 2, 0, 0).read(1));
    assertThat(check(trace).undecidedUses()).isPositive();
    TraceCheck.settle(file, HEAP, trace.lines() - 1);
    assertThatThrownBy(() -> TraceCheck.settle(file, HEAP, trace.lines()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(":" + trace.lines() + ": object 1 was never allocated, or");
  }

  private Findings check(Script trace) throws IOException {
    return TraceCheck.run(write(trace), new TraceNames(), HEAP);
  }

  private InputFile write(Script trace) throws IOException {
    return new InputFile(Files.writeString(folder.resolve("t"), trace.text()));
  }
}
