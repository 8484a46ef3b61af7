package dev.tricolor.gc.internal.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
  private static final long PAGE = 64;

  private final NativeMemory memory = NativeMemory.allocate(16 << 20);
  private long accesses;

  @AfterEach
  void free() {
    memory.free();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 65, 128, 129, 257, 1000})
  void aRunIsTheHighestThatFitsAndAPageTheLowest(int count) {
    Pages pages = open(memory, count);
    long start = pages.range().start();
    BitSet model = new BitSet();
    List<Range> held = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(count);
    for (int step = 0; step < 3000; step++) {
      if (!held.isEmpty() && random.nextInt(5) < 2) {
        Range run = held.remove(random.nextInt(held.size()));
        pages.release(run.start(), run.bytes());
        model.clear((int) ((run.start() - start) / PAGE), (int) ((run.end() - start) / PAGE));
        continue;
      }
      boolean single = random.nextInt(3) == 0;
      int length = single ? 1 : 1 + random.nextInt(random.nextInt(4) == 0 ? count : 8);
      int first = single ? model.nextClearBit(0) : highestFit(model, count, length);
      long address = single ? pages.takeOne() : pages.takeRun(length * PAGE - 8);
      assertThat(address).isEqualTo(first < 0 || first == count ? 0 : start + first * PAGE);
      if (address != 0) {
        model.set(first, first + length);
        held.add(new Range(address, address + length * PAGE));
      }
      assertThat(pages.takenBytes()).isEqualTo(model.cardinality() * PAGE);
    }
  }

  @Test
  void aRunCostsFewAccessesHoweverManyHolesAreTooSmallForIt() {
    int count = 1 << 14;
    Pages pages = open(counted(), count);
    long start = pages.range().start();
    for (int page = count / 2; page < count; page += 2) {
      pages.take(start + page * PAGE, PAGE);
    }
    accesses = 0;
    int runs = 500;
    for (int run = 1; run <= runs; run++) {
      assertThat(pages.takeRun(2 * PAGE)).isEqualTo(start + (count / 2 - 2 * run) * PAGE);
    }
    assertThat(accesses / runs).isLessThan(200);
  }

  private static int highestFit(BitSet taken, int count, int length) {
    int first = count - length;
    while (first >= 0 && taken.previousSetBit(first + length - 1) >= first) {
      first--;
    }
    return first;
  }

  private static Pages open(Memory memory, int count) {
    ArenaLayout arena = new ArenaLayout(memory, ArenaLayout.heapRange(count * PAGE));
    Pages pages = new Pages(arena, PAGE);
    arena.initialize();
    return pages;
  }

  private Memory counted() {
    return (Memory)
        Proxy.newProxyInstance(
            Memory.class.getClassLoader(),
            new Class<?>[] {Memory.class},
            (proxy, method, arguments) -> {
              accesses++;
              return method.invoke(memory, arguments);
            });
  }
}
