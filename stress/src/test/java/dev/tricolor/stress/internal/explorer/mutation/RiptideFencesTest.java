package dev.tricolor.stress.internal.explorer.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiptideFencesTest {
  @ParameterizedTest
  @ValueSource(strings = {"retreat", "beforeVisit"})
  void withoutTheMutatorsFenceOrTheMarkersAnObjectIsLostUnderTso(String method) {
    Hunt hunt = new Hunt(SoundMutants.CATALOG.setup("concurrent", "riptide"), Optional.empty());
    Mutant unfenced =
        hunt.mutants().stream()
            .filter(each -> each.method().equals(method))
            .filter(each -> each.change().equals("drop storeLoadFence()"))
            .findAny()
            .orElseThrow();
    Fate fate = hunt.run(unfenced, Bounds.DEFAULT.under(MemoryModel.TSO).limitedTo(40_000), false);
    assertThat(fate.detail()).isEqualTo("lost object");
    assertThat(fate.model()).contains(MemoryModel.TSO);
  }
}
