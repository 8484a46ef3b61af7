package dev.tricolor.stress.internal.explorer.search;

import static dev.tricolor.stress.internal.explorer.search.Litmus.X;
import static dev.tricolor.stress.internal.explorer.search.Litmus.Y;
import static dev.tricolor.stress.internal.explorer.search.Litmus.Z;
import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.memory.Memory;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;

/** The store buffers give the textbook's outcomes, and no others. */
class LitmusTest {
  private static final Set<String> PAIRS = Set.of("[0, 0]", "[0, 1]", "[1, 0]", "[1, 1]");

  @Test
  void aLoadPassesAStoreUnderTsoAndPso() {
    assertWeakOutcome(storeBuffering(LitmusTest::plain, memory -> {}), "[0, 0]", TSO, PSO);
    assertWeakOutcome(
        storeBuffering(LitmusTest::release, Memory::storeStoreFence), "[0, 0]", TSO, PSO);
  }

  @Test
  void noLoadPassesAStoreLoadFenceOrAFullAtomic() {
    assertWeakOutcome(storeBuffering(LitmusTest::plain, Memory::storeLoadFence), "[0, 0]");
    assertWeakOutcome(
        storeBuffering(LitmusTest::plain, memory -> memory.getAndAddLong(Z, 1)), "[0, 0]");
  }

  @Test
  void aRelaxedAtomicIsAFenceOnlyUnderTso() {
    assertWeakOutcome(
        storeBuffering(LitmusTest::plain, memory -> relaxed(memory, Z)), "[0, 0]", PSO);
    assertWeakOutcome(
        messagePassing(LitmusTest::plain, memory -> {}, LitmusTest::relaxed), "[1, 0]", PSO);
  }

  @Test
  void aStorePassesAStoreOnlyUnderPso() {
    assertWeakOutcome(
        messagePassing(LitmusTest::plain, memory -> {}, LitmusTest::plain), "[1, 0]", PSO);
  }

  @Test
  void aReleaseFollowsEarlierStoresButLaterOnesMayPassIt() {
    assertWeakOutcome(
        messagePassing(LitmusTest::plain, memory -> {}, LitmusTest::release), "[1, 0]");
    assertWeakOutcome(
        messagePassing(LitmusTest::release, memory -> {}, LitmusTest::plain), "[1, 0]", PSO);
  }

  @Test
  void noStorePassesAStoreStoreFence() {
    assertWeakOutcome(
        messagePassing(LitmusTest::plain, Memory::storeStoreFence, LitmusTest::plain), "[1, 0]");
    assertWeakOutcome(
        messagePassing(LitmusTest::plain, Memory::storeStoreFence, LitmusTest::relaxed), "[1, 0]");
  }

  @Test
  void noStorePassesALoad() {
    assertWeakOutcome(Litmus.of(loadThenStore(X, Y), loadThenStore(Y, X)), "[1, 1]");
  }

  @Test
  void storesToOnePlaceStayInOrder() {
    Litmus.Body writer =
        (memory, report) -> {
          memory.storeLong(X, 1);
          memory.storeLong(X, 2);
        };
    assertThat(Litmus.of(writer, loads(X, X)).outcomes(PSO))
        .containsExactly("[0, 0]", "[0, 1]", "[0, 2]", "[1, 1]", "[1, 2]", "[2, 2]");
  }

  @Test
  void aThreadSeesItsOwnByteAmongThoseOfMemory() {
    Litmus.Body low =
        (memory, report) -> {
          memory.storeByte(X, (byte) 1);
          report.add(memory.loadLong(X));
        };
    Litmus.Body high = (memory, report) -> memory.storeByte(X + 1, (byte) 1);
    assertThat(Litmus.of(low, high).outcomes(TSO)).containsExactly("[1]", "[257]");
  }

  private static void plain(Memory memory, long word) {
    memory.storeLong(word, 1);
  }

  private static void release(Memory memory, long word) {
    memory.storeLongRelease(word, 1);
  }

  private static void relaxed(Memory memory, long word) {
    memory.compareAndSetLongRelaxed(word, 0, 1);
  }

  private static void assertWeakOutcome(Litmus litmus, String weak, MemoryModel... allowing) {
    for (MemoryModel model : List.of(SC, TSO, PSO)) {
      Set<String> expected = new TreeSet<>(PAIRS);
      if (!List.of(allowing).contains(model)) {
        expected.remove(weak);
      }
      assertThat(litmus.outcomes(model)).as("%s", model).isEqualTo(expected);
    }
  }

  private static Litmus storeBuffering(ObjLongConsumer<Memory> store, Consumer<Memory> between) {
    return Litmus.of(storeThenLoad(X, Y, store, between), storeThenLoad(Y, X, store, between));
  }

  private static Litmus messagePassing(
      ObjLongConsumer<Memory> data, Consumer<Memory> between, ObjLongConsumer<Memory> flag) {
    Litmus.Body writer =
        (memory, report) -> {
          data.accept(memory, X);
          between.accept(memory);
          flag.accept(memory, Y);
        };
    return Litmus.of(writer, loads(Y, X));
  }

  private static Litmus.Body storeThenLoad(
      long own, long other, ObjLongConsumer<Memory> store, Consumer<Memory> between) {
    return (memory, report) -> {
      store.accept(memory, own);
      between.accept(memory);
      report.add(memory.loadLong(other));
    };
  }

  private static Litmus.Body loadThenStore(long from, long to) {
    return (memory, report) -> {
      report.add(memory.loadLong(from));
      memory.storeLong(to, 1);
    };
  }

  private static Litmus.Body loads(long first, long second) {
    return (memory, report) -> {
      report.add(memory.loadLong(first));
      report.add(memory.loadLong(second));
    };
  }
}
