package dev.tricolor.stress.internal.explorer.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.subject.RewritingLoader;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each mutant is run, and must do what its description says. */
class MutantsTest {
  private static final ClassLoader LOADER = MutantsTest.class.getClassLoader();

  public record Fenced(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLoadFence();
      memory.storeLongRelease(slot, value);
    }
  }

  public record Tests(Memory memory) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (slot == 0) {
        return;
      }
      if (value != 0) {
        memory.loadInt(slot);
      } else {
        memory.loadLong(slot);
      }
    }
  }

  public record Loop(Memory memory) implements Barrier {
    @Override
    public void flush(BarrierContext thread) {
      for (long card = 0; card < 2; card++) {
        memory.exchangeLong(card, 1);
      }
    }
  }

  public record Dependent(Memory memory) implements Barrier {
    @Override
    public void flush(BarrierContext thread) {
      long seen = memory.loadLongAcquire(8);
      memory.storeLong(16, seen);
    }

    void neverCalled() {
      memory.storeLoadFence();
    }
  }

  @Test
  void fencesAreDroppedWeakenedAndMoved() throws Exception {
    assertThat(effects(Fenced.class, 8, 16))
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "swap the hook with the store (run it before)",
                    "storeLoadFence storeLongRelease STORE",
                "drop storeLoadFence()", "STORE storeLongRelease",
                "weaken storeLoadFence() to storeStoreFence",
                    "STORE storeStoreFence storeLongRelease",
                "swap storeLoadFence() with storeLongRelease(slot, value)",
                    "STORE storeLongRelease storeLoadFence",
                "drop storeLongRelease(slot, value)", "STORE storeLoadFence",
                "weaken storeLongRelease(slot, value) to storeLong",
                    "STORE storeLoadFence storeLong"));
  }

  @Test
  void testsAreDroppedAndNegated() throws Exception {
    assertThat(effects(Tests.class, 0, 16))
        .containsEntry("drop the test slot == 0 (never true)", "loadInt STORE")
        .containsEntry("negate slot == 0", "loadInt STORE")
        .containsEntry("negate value != 0", "STORE");
    assertThat(effects(Tests.class, 8, 16))
        .containsEntry("swap the hook with the store (run it after)", "STORE loadInt")
        .containsEntry("drop the test slot == 0 (never true)", "loadInt STORE")
        .containsEntry("negate slot == 0", "STORE")
        .containsEntry("drop the test value != 0 (never true)", "loadLong STORE")
        .containsEntry("negate value != 0", "loadLong STORE");
    assertThat(effects(Tests.class, 8, 0))
        .containsEntry("drop the test value != 0 (always true)", "loadInt STORE");
  }

  @Test
  void loopsAreCutShortAndAtomicsAreSplit() throws Exception {
    assertThat(effects(Loop.class, 8, 16))
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "weaken the loop while card < 2 to one turn", "STORE exchangeLong",
                "negate card < 2", "STORE",
                "drop exchangeLong(card, 1)", "STORE",
                "weaken exchangeLong(card, 1) to a load and a store",
                    "STORE loadLong storeLong loadLong storeLong"));
  }

  @Test
  void aValueIsNotUsedBeforeItIsLoadedAndOnlyHooksAreChanged() {
    assertThat(mutantsOf(Dependent.class))
        .extracting(Mutant::change)
        .containsExactly("weaken loadLongAcquire(8) to loadLong", "drop storeLong(16, seen)");
  }

  private static List<Mutant> mutantsOf(Class<?> barrier) {
    return Mutants.of(
        List.of(RewritingLoader.read(LOADER, barrier.getName()).orElseThrow()), LOADER);
  }

  /** By change: the calls of memory around one store, and in a flush after it. */
  private static Map<String, String> effects(Class<?> type, long slot, long value)
      throws ReflectiveOperationException {
    Map<String, String> effects = new LinkedHashMap<>();
    for (Mutant mutant : mutantsOf(type)) {
      List<String> calls = new ArrayList<>();
      ClassLoader loader =
          new RewritingLoader(
              LOADER,
              type.getName()::equals,
              name -> RewritingLoader.read(LOADER, name).map(mutant.rewrite().rewrite()));
      Barrier barrier =
          (Barrier)
              loader
                  .loadClass(type.getName())
                  .getConstructor(Memory.class)
                  .newInstance(recording(calls));
      BarrierContext thread = () -> 0;
      barrier.beforeStore(thread, 8, slot, value);
      calls.add("STORE");
      barrier.afterStore(thread, 8, slot, value);
      barrier.flush(thread);
      effects.put(mutant.change(), String.join(" ", calls));
    }
    return effects;
  }

  private static Memory recording(List<String> calls) {
    Map<Class<?>, Object> zeros = Map.of(int.class, 0, long.class, 0L);
    return (Memory)
        Proxy.newProxyInstance(
            LOADER,
            new Class<?>[] {Memory.class},
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              return zeros.get(method.getReturnType());
            });
  }
}
