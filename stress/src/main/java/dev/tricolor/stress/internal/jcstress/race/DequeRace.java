package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.internal.deque.StealingDeque;
import java.util.SplittableRandom;

/** The owner pushes a last task and pops until none is left, while a thief steals. */
final class DequeRace extends PartRace {
  private static final int CAPACITY = 8;
  private static final Sighting SHARED = Sighting.ok("each task was taken once, some by the thief");
  private static final Sighting KEPT = Sighting.ok("each task was taken once, all by the owner");

  private final StealingDeque deque = StealingDeque.reserve(arena, "deque", CAPACITY);
  private int tasks;

  /** Tasks are powers of 16, so a sum of them counts how often each was taken. */
  private long popped;

  private long stolen;

  DequeRace() {
    arena.initialize();
  }

  @Override
  public void prepare(SplittableRandom random) {
    tasks = 1 + random.nextInt(CAPACITY - 1);
    for (int i = 1; i < tasks; i++) {
      deque.push(task(i));
    }
  }

  @Override
  public void first() {
    deque.push(task(0));
    long sum = 0;
    for (long task = deque.pop(); task != 0; task = deque.pop()) {
      sum += task;
    }
    popped = sum;
  }

  @Override
  public void second() {
    long sum = 0;
    for (int i = 0; i < tasks; i++) {
      sum += deque.steal();
    }
    stolen = sum;
  }

  @Override
  public Sighting judge() {
    if (popped + stolen != (task(tasks) - 1) / 15 || !deque.isEmpty()) {
      return Sighting.fault("a task was lost or taken twice");
    }
    return stolen == 0 ? KEPT : SHARED;
  }

  private static long task(int number) {
    return 1L << (4 * number);
  }
}
