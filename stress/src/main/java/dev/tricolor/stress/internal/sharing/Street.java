package dev.tricolor.stress.internal.sharing;

import dev.tricolor.gc.Arena;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cores that share no data. Each owns one old object, a house, and stores its own young object into
 * it. The houses lie side by side, from the start of a line of cards. Their slots begin with an old
 * tenant, and no store touches them between the last collection and the cores' first.
 */
final class Street {
  /** A core cycles over this many slots at the start of its house. */
  static final int SLOTS = 8;

  /** The heap that one cache line of 512-byte cards covers. */
  static final int BLOCK = 512 * Arena.LINE;

  private static final int HOUSE = 0;
  private static final int VALUE = 1;

  final Machine machine;
  final CountingMemory memory;

  private final List<Mutator> cores = new ArrayList<>();
  private final long[] frames;
  private final Statics houses;
  private final Statics values;
  private final int first;

  Street(Rig rig, Mutator builder, int threads, int spacing) {
    machine = rig.machine();
    memory = (CountingMemory) machine.memory();
    Types types = machine.types();
    Type house = types.referenceArray("House");
    Type value = types.record("Value", 0, Long.BYTES, null);
    int length = (int) ((spacing - house.sizeOf(0)) / machine.objects().width());
    // The spare houses let the street begin where a block does, wherever the collector puts them.
    int count = threads + BLOCK / spacing + 1;
    builder.leaveSafeRegion();
    houses = builder.newStatics(count);
    for (int i = 0; i < count; i++) {
      builder.storeStatic(houses, i, builder.allocateArray(house, length));
    }
    for (int i = 0; i < count; i++) {
      long tenant = builder.allocate(value);
      for (int slot = 0; slot < SLOTS; slot++) {
        builder.storeElement(builder.loadStatic(houses, i), slot, tenant);
      }
    }
    builder.collect(Collect.FULL);
    long start = machine.heap().start();
    first =
        IntStream.rangeClosed(0, count - threads)
            .filter(i -> (builder.loadStatic(houses, i) - start) % BLOCK < spacing)
            .findFirst()
            .orElse(0);
    values = builder.newStatics(threads);
    for (int core = 0; core < threads; core++) {
      builder.storeStatic(values, core, builder.allocate(value));
    }
    builder.enterSafeRegion();
    frames = new long[threads];
    for (int core = 0; core < threads; core++) {
      cores.add(rig.attach());
    }
  }

  /** Each core takes its value out of the heap, so that a marker does not find it there. */
  void moveIn() {
    for (int core = 0; core < frames.length; core++) {
      Mutator mutator = cores.get(core);
      mutator.leaveSafeRegion();
      long house = mutator.loadStatic(houses, first + core);
      frames[core] = mutator.enter(2);
      mutator.set(frames[core], HOUSE, house);
      mutator.set(frames[core], VALUE, mutator.loadStatic(values, core));
      mutator.storeStatic(values, core, 0);
      mutator.enterSafeRegion();
    }
  }

  /** In each round every core, in order, makes one whole store. It returns how many were made. */
  long store(int rounds) {
    cores.forEach(Mutator::leaveSafeRegion);
    for (int round = 0; round < rounds; round++) {
      for (int core = 0; core < frames.length; core++) {
        Mutator mutator = cores.get(core);
        long house = mutator.get(frames[core], HOUSE);
        long value = mutator.get(frames[core], VALUE);
        memory.core = core;
        mutator.storeElement(house, round % SLOTS, value);
        memory.core = CountingMemory.NO_CORE;
      }
    }
    cores.forEach(Mutator::enterSafeRegion);
    return (long) rounds * cores.size();
  }
}
