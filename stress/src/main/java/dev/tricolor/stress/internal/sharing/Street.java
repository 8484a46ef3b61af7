package dev.tricolor.stress.internal.sharing;

import dev.tricolor.internal.memory.Arena;
import dev.tricolor.internal.object.Types;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cores that share no data. Each owns one old object, a house, and stores its own young object into
 * it. The houses lie side by side, from the start of a line of cards.
 */
final class Street {
  /** A core cycles over this many slots at the start of its house. */
  static final int SLOTS = 8;

  /** The heap that one cache line of 512-byte cards covers. */
  static final int BLOCK = 512 * Arena.LINE;

  private static final int HOUSE = 0;
  private static final int VALUE = 1;

  private final List<Mutator> cores = new ArrayList<>();
  private final long[] frames;
  private final Statics houses;
  private final int first;

  Street(Rig rig, Mutator builder, int threads, int spacing) {
    Types types = rig.machine().types();
    Type house = types.referenceArray("House");
    Type value = types.record("Value", 0, Long.BYTES, null);
    int length = (int) ((spacing - house.sizeOf(0)) / rig.machine().objects().width());
    // The spare houses let the street begin where a block does, wherever the collector puts them.
    int count = threads + BLOCK / spacing + 1;
    builder.leaveSafeRegion();
    houses = builder.newStatics(count);
    for (int i = 0; i < count; i++) {
      builder.storeStatic(houses, i, builder.allocateArray(house, length));
    }
    builder.collect(Collect.FULL);
    long start = rig.machine().heap().start();
    first =
        IntStream.rangeClosed(0, count - threads)
            .filter(i -> (builder.loadStatic(houses, i) - start) % BLOCK < spacing)
            .findFirst()
            .orElse(0);
    for (int core = 0; core < threads; core++) {
      long young = builder.allocate(value);
      builder.storeElement(builder.loadStatic(houses, first + core), 0, young);
    }
    builder.enterSafeRegion();
    frames = new long[threads];
    for (int core = 0; core < threads; core++) {
      cores.add(rig.attach());
    }
  }

  /** Each core takes its value out of its house, so that a marker does not find it there. */
  void moveIn() {
    for (int core = 0; core < frames.length; core++) {
      Mutator mutator = cores.get(core);
      mutator.leaveSafeRegion();
      long house = mutator.loadStatic(houses, first + core);
      frames[core] = mutator.enter(2);
      mutator.set(frames[core], HOUSE, house);
      mutator.set(frames[core], VALUE, mutator.loadElement(house, 0));
      mutator.storeElement(house, 0, 0);
      mutator.enterSafeRegion();
    }
  }

  /** In each round every core, in order, makes one whole store with its barriers. */
  void store(CountingMemory memory, int rounds) {
    cores.forEach(Mutator::leaveSafeRegion);
    for (int round = 0; round < rounds; round++) {
      for (int core = 0; core < frames.length; core++) {
        Mutator mutator = cores.get(core);
        long house = mutator.get(frames[core], HOUSE);
        long value = mutator.get(frames[core], VALUE);
        memory.switchTo(core);
        mutator.storeElement(house, round % SLOTS, value);
        memory.switchTo(CountingMemory.NO_CORE);
      }
    }
    cores.forEach(Mutator::enterSafeRegion);
  }
}
