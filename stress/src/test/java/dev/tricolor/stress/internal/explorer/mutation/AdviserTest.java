package dev.tricolor.stress.internal.explorer.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AdviserTest {
  private static final String MOVE =
      """
      record A 2 old
      record X 0 old
      link A.0 X
      mutator A
      load A.0
      store A.0 null
      store A.1 X
      drop X
      cycles concurrent
      """;

  public record EarlyAndPlain(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
    }
  }

  @Test
  void aWeakerModelMayNeedASecondChange() {
    Map<MemoryModel, List<String>> advice = advise(EarlyAndPlain.class);

    String swap = "swap the hook with the store (run it after)";
    assertThat(advice.get(MemoryModel.TSO)).containsExactly(swap);
    assertThat(advice.get(MemoryModel.ARM))
        .containsExactly(swap, "strengthen storeByte(cards.cardFor(slot), 1) to storeByteRelease");
  }

  @Test
  void noChangeIsOfferedForABarrierThatNoneCanMend() {
    assertThat(advise(ForgetsValues.class).values()).hasSize(4).allMatch(List::isEmpty);
  }

  public record ForgetsValues(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByteRelease(cards.cardFor(slot), CardTable.CLEAN);
    }
  }

  private static Map<MemoryModel, List<String>> advise(Class<? extends Barrier> barrier) {
    Hunt hunt =
        new Hunt(
            SoundMutants.CATALOG.setup("cms", List.of(NamedBarrier.of(barrier)), Map.of()),
            Optional.of(ScenarioReader.read("move", MOVE)));
    return Adviser.advise(hunt, hunt.checkUnchanged(Bounds.DEFAULT.limitedTo(3000))).stream()
        .collect(
            Collectors.toMap(
                Advice::model,
                each ->
                    each.candidates().stream()
                        .flatMap(candidate -> candidate.changes().stream())
                        .map(Mutant::change)
                        .toList()));
  }
}
