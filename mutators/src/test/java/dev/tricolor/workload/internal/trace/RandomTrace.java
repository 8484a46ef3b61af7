package dev.tricolor.workload.internal.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;

/** Writes a valid trace of every kind of line, and knows by plain tracing what it leaves. */
final class RandomTrace {
  private record Root(int thread, int object) {}

  private final StringBuilder text = new StringBuilder();
  private final List<int[]> slots = new ArrayList<>(List.of(new int[0]));
  private final List<Integer> sizes = new ArrayList<>(List.of(0));
  private final List<Root> roots = new ArrayList<>();
  private final int[] statics = new int[4];

  /** What was reachable when the open locked section began, and what it has allocated. */
  private final Set<Integer> locked = new LinkedHashSet<>();

  private final SplittableRandom random;
  private int depth;

  RandomTrace(long seed, int steps) {
    random = new SplittableRandom(seed);
    for (int step = 0; step < steps; step++) {
      step(random.nextInt(5));
    }
  }

  String text() {
    return text.toString();
  }

  int allocations() {
    return sizes.size() - 1;
  }

  long liveBytes() {
    return live().stream().mapToLong(sizes::get).sum();
  }

  List<Integer> live() {
    Set<Integer> found = new LinkedHashSet<>();
    ArrayDeque<Integer> grey = new ArrayDeque<>();
    roots.forEach(root -> grey.add(root.object));
    Arrays.stream(statics).forEach(grey::add);
    for (Integer object = grey.poll(); object != null; object = grey.poll()) {
      if (object != 0 && found.add(object)) {
        Arrays.stream(slots.get(object)).forEach(grey::add);
      }
    }
    return List.copyOf(found);
  }

  private void step(int thread) {
    lockOrUnlock(thread);
    List<Integer> live = depth > 0 ? List.copyOf(locked) : live();
    int kind = live.isEmpty() ? 0 : random.nextInt(16);
    int object = kind == 0 ? 0 : live.get(random.nextInt(live.size()));
    int value = kind == 0 || random.nextInt(8) == 0 ? 0 : live.get(random.nextInt(live.size()));
    int slot = random.nextInt(4);
    if (kind < 3) {
      allocate(thread);
    } else if (kind < 7 && roots.size() > 6) {
      Root root = roots.remove(random.nextInt(roots.size()));
      line("- T%d O%d", root.thread, root.object);
    } else if (kind < 11 && slot < slots.get(object).length) {
      slots.get(object)[slot] = value;
      line("w T%d P%d #%d O%d", thread, object, slot, value);
    } else if (kind == 11) {
      addRoot(thread, object);
    } else if (kind == 12) {
      statics[slot] = value;
      line("c T%d C%d F%d O%d", thread, slot / 2, slot % 2, value);
    } else {
      int offset = random.nextInt(200);
      line("s T%d P%d F%d\nr T%d O%2$d F%3$d", thread, object, offset, random.nextInt(5));
      line("r T%d O%d I%d\nr T%1$d C1 F0", thread, object, slot);
    }
  }

  private void lockOrUnlock(int thread) {
    if (depth > 0 && random.nextInt(15) == 0) {
      depth--;
      line("x T%d L0", thread);
    } else if (random.nextInt(40) == 0) {
      if (depth++ == 0) {
        locked.clear();
        locked.addAll(live());
      }
      line("x T%d L1", thread);
    }
  }

  private void allocate(int thread) {
    int id = sizes.size();
    locked.add(id);
    sizes.add(random.nextInt(30) == 0 ? 70_000 : random.nextInt(200));
    slots.add(new int[random.nextInt(5)]);
    line("a T%d O%d S%d N%d", thread, id, sizes.get(id), slots.get(id).length);
    if (random.nextInt(4) == 0) {
      allocate(thread + 1);
    }
    addRoot(thread, id);
  }

  private void addRoot(int thread, int object) {
    roots.add(new Root(thread, object));
    line("+ T%d O%d", thread, object);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  private void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
