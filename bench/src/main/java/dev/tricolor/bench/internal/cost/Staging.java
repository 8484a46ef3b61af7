package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Regions;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.internal.HeapBuilders;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a heap into the state that a scenario describes, again before each batch. Collections run
 * only here, so logs are drained and cards cleaned outside the timed part. None of them depends on
 * a barrier: no old slot points to a young object then, and roots reach everything.
 */
final class Staging implements AutoCloseable {
  /**
   * With its header and slot a holder fills 9 cache lines: more than a card, and no power of two.
   */
  private static final int HOLDER_DATA = 560;

  private static final int FILLER_BYTES = 1024;

  private final StoreScenario scenario;
  final Heap heap;
  private final Mutator mutator;
  private final Machine machine;
  private final Type holder;
  private final Type value;
  private final Type filler;
  private final @Nullable Marking marking;
  final Batch batch;

  /** Every holder, then an array of values. */
  private final long frame;

  private final int count;

  /** Keeps the JIT from dropping reads whose only purpose is to fill the cache. */
  private long fetched;

  /** For a scenario of several threads, in which nothing moves: the holders by their addresses. */
  private long[] placed = {};

  /** The setup of the heap in which a scenario is staged. */
  static Setup setupFor(Setup setup, StoreScenario scenario) {
    // Marking starts at once, and moves only when the benchmark allocates.
    Map<String, String> forMarking = Map.of("concurrent-threads", "0", "initiating-percent", "1");
    return scenario.isMarking() ? DryRun.withApplicable(setup, forMarking) : setup;
  }

  Staging(Setup setup, StoreScenario scenario) {
    this.scenario = scenario;
    this.heap = HeapBuilders.of(setupFor(setup, scenario)).open();

    this.holder = heap.recordType("holder", 1, HOLDER_DATA);
    this.value = heap.recordType("value", 0, 8);
    this.filler = heap.primitiveArrayType("filler", 1);
    this.mutator = heap.attach();
    this.machine = ((MutatorThread) mutator).machine();
    this.marking = scenario.isMarking() ? machine.registered(Marking.class).get(0) : null;
    this.batch = new Batch(mutator, scenario);
    this.count = scenario.holders;

    this.frame = mutator.enter(count + 1);
  }

  /** Allocates the objects, and makes them old where that is possible. */
  Staging populate() {
    renewHolders();
    mutator.set(frame, count, mutator.allocateArray(heap.referenceArrayType("values"), count));
    renewValues();
    mutator.collect(Collect.FULL);
    placed = IntStream.range(0, count).mapToLong(i -> mutator.get(frame, i)).sorted().toArray();
    return this;
  }

  /** Readies {@link #batch}; in a scenario of several threads, with the stores of the first. */
  void prepare() {
    if (scenario.hasNeighbours()) {
      aim(batch, 0, 2);
      return;
    }
    switch (scenario) {
      case YOUNG, OLD_AGAIN, OLD_FIRST -> collectYoung();
      case MARKING_MARKED, MARKING_WHITE -> restartMarking(Objects.requireNonNull(marking));
      case MARKING_FIRST -> {
        shiftValues();
        restartMarking(Objects.requireNonNull(marking));
      }
      case FIRST_STORE -> {
        shiftValues();
        mutator.collect(Collect.FULL);
      }
      default -> {}
    }
    for (int i = 0; i < count; i++) {
      batch.holders[i] = mutator.get(frame, i);
      batch.values[i] =
          scenario == StoreScenario.MARKING_MARKED
              ? batch.holders[i]
              : mutator.loadElement(mutator.get(frame, count), i);
    }
    if (!scenario.isFirst()) {
      batch.pass();
    } else if (scenario != StoreScenario.OLD_FIRST) {
      // The collection has swept the holders out of the cache, and no store may fetch them back.
      Arrays.stream(batch.holders)
          .forEach(each -> fetched += mutator.getInt(each, holder.dataOffset()));
    }
  }

  /** Fails unless the last batch was stored, and ran in the state that the scenario promises. */
  void check() {
    batch.check();
    for (int i = 0; marking != null && i < count; i++) {
      require(marking.isActive() && marking.isMarked(batch.holders[i]));
      require(marking.isMarked(batch.values[i]) == (scenario == StoreScenario.MARKING_MARKED));
    }
  }

  /** Tells young from old, if the collector offers a part that can. */
  static Optional<LongPredicate> agesOf(Machine machine) {
    return Stream.<LongPredicate>concat(
            machine.registered(Generations.class).stream().map(part -> part::isYoung),
            machine.registered(Regions.class).stream().map(part -> part::isYoung))
        .findFirst();
  }

  void checkAges() {
    LongPredicate isYoung = agesOf(machine).orElseThrow();
    for (int i = 0; i < count; i++) {
      require(isYoung.test(batch.holders[i]) == (scenario == StoreScenario.YOUNG));
      require(isYoung.test(batch.values[i]));
    }
  }

  /** For a scenario of several threads: an old object for each, on different cards. */
  long[] neighbours(int threads) {
    List<CardTable> tables = machine.registered(CardTable.class);
    long card = tables.isEmpty() ? 512 : tables.get(0).cardSize();
    long line = 64 * card;
    boolean close = scenario == StoreScenario.ONE_LINE;
    // A megabyte also separates the lines of tables that are denser than cards.
    long gap =
        close
            ? (threads > 2 ? card : 2 * card)
            : Math.max(line, Math.max(4 * line, 1 << 20) / (threads - 1));
    for (long first : placed) {
      long[] own = new long[threads];
      own[0] = first;
      int found = 1;
      for (int i = 0; i < count && found < threads; i++) {
        if (placed[i] - own[found - 1] > gap) {
          own[found++] = placed[i];
        }
      }
      if (found == threads && (!close || first / line == (own[threads - 1] + 16) / line)) {
        return own;
      }
    }
    throw unstageable();
  }

  /**
   * Has one of several threads write its own object. The value lies far away, or a barrier that
   * ignores pointers within a region would never touch its card.
   */
  void aim(Batch stores, int thread, int threads) {
    long own = neighbours(threads)[thread];
    long lowest = placed[0];
    long highest = placed[count - 1];
    Arrays.fill(stores.holders, own);
    Arrays.fill(stores.values, own - lowest > highest - own ? lowest : highest);
  }

  /** Gives each slot its neighbour's value, so that the next store erases one and changes it. */
  private void shiftValues() {
    for (int i = 0; i < count; i++) {
      long other = mutator.loadElement(mutator.get(frame, count), (i + 1) % count);
      mutator.store(mutator.get(frame, i), 0, other);
    }
  }

  private void collectYoung() {
    for (int i = 0; i < count; i++) {
      mutator.store(mutator.get(frame, i), 0, 0);
      mutator.storeElement(mutator.get(frame, count), i, 0);
      if (scenario == StoreScenario.YOUNG) {
        mutator.set(frame, i, 0);
      }
    }
    mutator.collect(Collect.YOUNG);
    if (scenario == StoreScenario.YOUNG) {
      renewHolders();
    }
    renewValues();
  }

  /** Stops allocating, and so marking, once the frame is scanned and before the values are. */
  private void restartMarking(Marking marking) {
    mutator.collect(Collect.FULL);
    long limit = heap.allocatedBytes() + 2 * heap.description().heapBytes();
    while (!marking.isActive() || !marking.isMarked(mutator.get(frame, 0))) {
      mutator.allocateArray(filler, FILLER_BYTES);
      require(heap.allocatedBytes() < limit);
    }
  }

  private void renewHolders() {
    for (int i = 0; i < count; i++) {
      mutator.set(frame, i, mutator.allocate(holder));
    }
  }

  private void renewValues() {
    for (int i = 0; i < count; i++) {
      long fresh = mutator.allocate(value);
      mutator.storeElement(mutator.get(frame, count), i, fresh);
    }
  }

  private void require(boolean promised) {
    if (!promised) {
      throw unstageable();
    }
  }

  private BadInputException unstageable() {
    return new BadInputException(
        "collector %s, with these settings, cannot be held in the state that scenario %s measures"
            .formatted(heap.description().collector(), scenario));
  }

  @Override
  public void close() {
    mutator.close();
    heap.close();
  }
}
