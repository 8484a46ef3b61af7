package dev.tricolor.stress.internal.explorer.search;

import static dev.tricolor.stress.internal.explorer.search.Litmus.X;
import static dev.tricolor.stress.internal.explorer.search.Litmus.Y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.subject.Mirrors;
import dev.tricolor.stress.model.MemoryModel;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The model of ARM gives the outcomes that ARMv8 allows, as Pulte and others list them (POPL 2018).
 * Each test has one weak outcome, and all the others must show whatever becomes of that one.
 */
class ArmLitmusTest {
  private static final Class<?> THREADS =
      Mirrors.of(MemoryModel.ARM, List.of()).loadPlugIns().copyOf(ArmThreads.class);

  @ParameterizedTest
  @CsvSource({
    "nothing, nothing, true",
    "StoreLoad, nothing, true",
    "nothing, StoreLoad, true",
    "nothing, address, true",
    "StoreStore, control, true",
    "StoreStore, StoreStore, true",
    "release, releasing atomic, true",
    "StoreStore, address, false",
    "StoreStore, address through a call, false",
    "StoreStore, address through memory, false",
    "StoreStore, address through a list, false",
    "StoreStore, LoadLoad, false",
    "release, acquire, false",
    "StoreLoad, StoreLoad, false",
    "atomic, atomic, false"
  })
  void messagePassing(String writer, String reader, boolean allowed)
      throws ReflectiveOperationException {
    assertOutcomes(
        "[1, 0]", allowed, thread("writer", X, writer, Y), thread("reader", Y, reader, X));
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, nothing, true",
    "StoreLoad, nothing, true",
    "StoreStore, StoreStore, true",
    "LoadLoad, LoadLoad, true",
    "StoreLoad, releasing atomic, true",
    "StoreLoad, StoreLoad, false",
    "atomic, atomic, false"
  })
  void storeBuffering(String one, String other, boolean allowed)
      throws ReflectiveOperationException {
    assertOutcomes(
        "[0, 0]", allowed, thread("announcer", X, one, Y), thread("announcer", Y, other, X));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "control", "address", "LoadLoad"})
  void twoLoadsOfOneWordStayInOrder(String between) throws ReflectiveOperationException {
    assertOutcomes("[1, 0]", false, store(X), thread("reader", X, between, X));
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, nothing, true",
    "address, nothing, true",
    "StoreLoad, control, true",
    "address, address, false",
    "acquire, acquire, false",
    "StoreLoad, address, false",
    "StoreLoad, StoreLoad, false"
  })
  void writeToReadCausality(String relay, String reader, boolean allowed)
      throws ReflectiveOperationException {
    assertOutcomes(
        "[1, 1, 0]",
        allowed,
        store(X),
        thread("relay", X, relay, Y),
        thread("reader", Y, reader, X));
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, nothing, true",
    "StoreLoad, control, true",
    "address, address, false",
    "acquire, StoreLoad, false"
  })
  void independentReadsOfIndependentWrites(String one, String other, boolean allowed)
      throws ReflectiveOperationException {
    assertOutcomes(
        "[1, 0, 1, 0]",
        allowed,
        store(X),
        store(Y),
        thread("reader", X, one, Y),
        thread("reader", Y, other, X));
  }

  /** ARMv8 allows both. */
  @Test
  void asTheDocsSayNoStorePassesAnEarlierLoad() throws ReflectiveOperationException {
    assertOutcomes(
        "[1, 1]", false, thread("relay", X, "nothing", Y), thread("relay", Y, "nothing", X));
    assertOutcomes(
        "[1, 1, 0]",
        false,
        store(X),
        thread("relay", X, "nothing", Y),
        thread("reader", Y, "address", X));
  }

  /** ARMv8 forbids it, and Java does not. */
  @Test
  void asTheDocsSayAnAcquireMayPassARelease() throws ReflectiveOperationException {
    assertOutcomes(
        "[0, 0]", true, thread("announcer", X, "acquire", Y), thread("announcer", Y, "acquire", X));
  }

  private static void assertOutcomes(String weak, boolean allowed, Litmus.Body... threads) {
    int loads = weak.split(",", -1).length;
    Set<String> expected = new TreeSet<>();
    for (int bits = 0; bits < 1 << loads; bits++) {
      int outcome = bits;
      expected.add(
          IntStream.range(0, loads).mapToObj(load -> outcome >> load & 1).toList().toString());
    }
    if (!allowed) {
      expected.remove(weak);
    }
    Enumeration.Level level = new Enumeration.Level(MemoryModel.ARM, threads.length > 3 ? 1 : 2, 2);
    assertThat(Litmus.of(threads).outcomes(level, true)).isEqualTo(expected);
  }

  private static Litmus.Body store(long word) {
    return (memory, report) -> memory.storeLong(word, 1);
  }

  @SuppressWarnings("unchecked")
  private static Litmus.Body thread(String kind, long first, String between, long second)
      throws ReflectiveOperationException {
    Method factory = THREADS.getDeclaredMethod(kind, long.class, String.class, long.class);
    factory.setAccessible(true);
    return ((BiConsumer<Memory, List<Long>>) factory.invoke(null, first, between, second))::accept;
  }
}
