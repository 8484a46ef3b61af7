package dev.tricolor.stress.internal.explorer.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tricolor.stress.internal.explorer.search.Bounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds docs/sound-mutants.md true. {@code -Dmutants} names the barriers to search, or is {@code
 * all}.
 */
class BuiltInMutantsTest {
  private static final List<String> SEARCHED =
      List.of(System.getProperty("mutants", "card").split(",", -1));
  private static final int SURVIVE = 5000;

  /**
   * In rounds, so that a mutant that only the second hunt can catch does not wait for the first.
   */
  private static final List<Integer> ROUNDS = List.of(100, 200_000);

  @Test
  void everyBarrierHasASectionAndEveryRowIsAMutant() throws IOException {
    List<SoundMutants> sections = SoundMutants.read();
    assertThat(Stream.concat(Stream.of("none"), sections.stream().map(SoundMutants::barrier)))
        .as("the sections of docs/sound-mutants.md")
        .containsExactlyInAnyOrderElementsOf(
            SoundMutants.CATALOG.barriers().stream().map(barrier -> barrier.name()).toList())
        .containsAll(SEARCHED.stream().filter(name -> !name.equals("all")).toList());
    for (SoundMutants section : sections) {
      assertThat(section.mutants().stream().filter(section::lists).map(SoundMutants::nameOf))
          .as("the mutants of %s that docs/sound-mutants.md lists", section.barrier())
          .containsExactlyInAnyOrderElementsOf(section.rows());
    }
  }

  @TestFactory
  Stream<DynamicTest> aMutantIsCaughtUnlessItIsListedAsSound() throws IOException {
    String missed = Files.readString(Path.of("../docs/mutation.md"));
    return SoundMutants.read().stream()
        .filter(section -> SEARCHED.contains("all") || SEARCHED.contains(section.barrier()))
        .flatMap(
            section ->
                section.mutants().stream()
                    .filter(mutant -> !missed.contains("| `" + SoundMutants.nameOf(mutant) + "` |"))
                    .map(
                        mutant ->
                            dynamicTest(
                                SoundMutants.nameOf(mutant), () -> judge(section, mutant))));
  }

  private static void judge(SoundMutants section, Mutant mutant) {
    boolean sound = section.lists(mutant);
    for (int executions : sound ? List.of(SURVIVE) : ROUNDS) {
      for (Hunt hunt : section.hunts()) {
        Fate fate = hunt.run(mutant, Bounds.DEFAULT.limitedTo(executions), false);
        String what = SoundMutants.nameOf(mutant) + ": " + fate.detail();
        assertThat(fate.status()).as(what).isNotEqualTo(Fate.Status.NOT_CHECKED);
        if (fate.finding().isPresent()) {

          assertThat(hunt.replayUnchanged(fate.finding().get()).steps())
              .as("a fault of the unchanged %s", section.barrier())
              .isEmpty();
          assertThat(sound).as("listed as sound, but caught: %s", what).isFalse();
          return;
        }
      }
    }
    assertThat(sound).as("neither caught nor listed: %s", SoundMutants.nameOf(mutant)).isTrue();
  }
}
