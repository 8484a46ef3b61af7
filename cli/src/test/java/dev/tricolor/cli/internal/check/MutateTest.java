package dev.tricolor.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutateTest {
  private static final String MINE =
      """
      import dev.tricolor.barrier.*;
      import dev.tricolor.memory.Memory;

      public record Mine(Memory memory, CardTable cards) implements Barrier {
        @Override
        public void afterStore(BarrierContext thread, long holder, long slot, long value) {
          if (memory.loadByteAcquire(cards.cardFor(slot)) != CardTable.DIRTY) {
            memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
          }
          if (slot < 0) {
            memory.storeStoreFence();
          }
        }
      }
      """;

  @TempDir Path directory;

  @Test
  void eachStepOfAUsersFileGetsARowWithItsLine() throws IOException {
    Path result = directory.resolve("result.json");
    Invocation done =
        Invocation.of(
            "check --mutate --collector serial --memory sc --executions 60 --barrier",
            Files.writeString(directory.resolve("Mine.java"), MINE),
            "--json",
            result);

    assertThat(done.status()).as(done.err()).isZero();
    assertThat(done.out())
        .contains("Unchanged, serial with Mine: none found in 60 executions under SC.")
        .containsPattern(" 7  none found +60  weaken loadByteAcquire")
        .containsPattern(" 7  none found +60  drop the test loadByteAcquire")
        .containsPattern(" 8  caught under SC +\\d+  drop storeByte.*: lost object")
        .containsPattern("11  never ran +60  drop storeStoreFence")
        .contains("Mutants: 2 caught, 5 none found, 1 never ran.")
        .doesNotContain("sound", "correct");
    assertThat(new Invocation(0, Files.readString(result), "").json().get("mutants"))
        .hasSize(8)
        .filteredOn(mutant -> mutant.get("result").asText().equals("caught"))
        .extracting(mutant -> mutant.get("line") + " " + mutant.get("memory").asText())
        .containsExactly("7 sc", "8 sc");
  }

  @Test
  void aBarrierThatFailsUnchangedHasNoMutantJudged() {
    Invocation done =
        Invocation.of(
            "check --mutate --collector concurrent --barrier dijkstra --set roots=once --memory sc"
                + " --executions 20000 --json -");

    assertThat(done.status()).as(done.err()).isOne();
    assertThat(done.json().get("verdict").asText()).isEqualTo("fault");
    assertThat(done.json().get("steps")).isNotEmpty();
    assertThat(done.json().get("mutants")).isEmpty();
  }

  @Test
  void optionsThatNeedOneFaultAreRefused() {
    for (String option : new String[] {"--save", "--report", "--replay"}) {
      Invocation.of("check --mutate", option, directory.resolve("file"), "--collector", "cms")
          .assertFails(2, "does not go with", option);
    }
    assertThat(directory).isEmptyDirectory();
  }
}
