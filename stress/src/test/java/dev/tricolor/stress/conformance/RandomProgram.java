package dev.tricolor.stress.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One mutator doing random things to the heap and to a shadow graph, which must always agree. */
final class RandomProgram {
  private static final int LOCALS = 6;
  private static final int GLOBALS = 2;

  private final Mutator m;
  private final SplittableRandom random;
  private final long maxLiveBytes;
  private final int maxLength;
  private final List<Type> plainTypes;
  private final Map<Strength, Type> referenceTypes = new TreeMap<>();
  private final long frame;
  private final Statics statics;
  private final int[] handles = new int[GLOBALS];
  private final int[] weakHandles = new int[GLOBALS];

  private final Shadow[] locals = new Shadow[LOCALS];
  private final Shadow[] globals = new Shadow[2 * GLOBALS];
  private final Shadow[] weak = new Shadow[GLOBALS];
  private Set<Shadow> live = Set.of();

  RandomProgram(
      Heap heap, Mutator mutator, SplittableRandom random, long maxLiveBytes, int maxLength) {
    this.m = mutator;
    this.random = random;
    this.maxLiveBytes = maxLiveBytes;
    this.maxLength = maxLength;
    this.plainTypes =
        List.of(
            heap.recordType("Empty", 0, 0),
            heap.recordType("Pair", 2, 0),
            heap.recordType("Node", 3, 8),
            heap.referenceArrayType("Object[]"),
            heap.primitiveArrayType("byte[]", 1));
    for (Strength strength : Strength.values()) {
      referenceTypes.put(strength, heap.referenceType(strength.name(), strength, 1, 8));
    }
    this.frame = m.enter(LOCALS);
    this.statics = m.newStatics(GLOBALS);
    for (int i = 0; i < GLOBALS; i++) {
      handles[i] = m.newHandle(0);
      weakHandles[i] = m.newWeakHandle(0);
    }
  }

  void run(int steps) {
    for (int step = 0; step < steps; step++) {
      operate(random.nextInt(LOCALS), random.nextInt(LOCALS));
      noteDeaths();
      while (live.stream().mapToLong(shadow -> shadow.type.sizeOf(shadow.length)).sum()
          > maxLiveBytes) {
        setLocal(random.nextInt(LOCALS), 0, null);
        storeGlobal(random.nextInt(globals.length), 0, null);
        noteDeaths();
      }
      if (step % 16 == 0) {
        compare();
      }
    }
    compare();
  }

  /**
   * After a full collection: how many objects must be left, given which soft references were kept.
   */
  int expectedSurvivors() {
    Set<Shadow> kept = Shadow.reachable(roots(), true);
    for (int i = 0; i < GLOBALS; i++) {
      assertThat(m.isWeakHandleCleared(weakHandles[i]))
          .as("cleared")
          .isEqualTo(weak[i] == null || !kept.contains(weak[i]));
    }
    return kept.size();
  }

  /** Drops every soft referent, so that what survives a full collection is known exactly. */
  void clearSoftReferences() {
    Set<Shadow> seen = new HashSet<>();
    for (int i = 0; i < LOCALS; i++) {
      clearSoft(m.get(frame, i), locals[i], seen);
    }
    for (int i = 0; i < globals.length; i++) {
      clearSoft(loadGlobal(i), globals[i], seen);
    }
  }

  private void clearSoft(long object, Shadow shadow, Set<Shadow> seen) {
    if (shadow != null && seen.add(shadow)) {
      if (shadow.strength == Strength.SOFT) {
        m.clearReferent(object);
        shadow.referent = null;
      }
      for (int i = 0; i < shadow.slots.length; i++) {
        clearSoft(
            shadow.isReferenceArray() ? m.loadElement(object, i) : m.load(object, i),
            shadow.slots[i],
            seen);
      }
    }
  }

  private void operate(int a, int b) {
    switch (random.nextInt(20)) {
      case 0, 1, 2, 3 -> allocate(a);
      case 4, 5, 6, 7, 8, 9, 10, 11 -> accessSlot(a, b);
      case 12 -> copy(a, b);
      case 13 -> cloneOrHash(a, b);
      case 14 -> accessGlobal(a);
      case 15 -> accessWeakHandle(a);
      case 16, 17 -> accessReference(a, b);
      case 18 -> holdByMonitorAlone(a);
      default -> yieldToCollector();
    }
  }

  private void allocate(int into) {
    Type type = plainTypes.get(random.nextInt(plainTypes.size()));
    Shadow shadow =
        new Shadow(
            type,
            type.kind() == Type.Kind.RECORD
                ? 0
                : random.nextInt(random.nextInt(8) == 0 ? maxLength : 8));
    if (type.fields() > 1 && random.nextBoolean()) {
      int other = random.nextInt(LOCALS);
      shadow.slots[0] = locals[into];
      shadow.slots[1] = locals[other];
      setLocal(into, m.allocate(type, m.get(frame, into), m.get(frame, other)), shadow);
      return;
    }
    long object =
        type.kind() == Type.Kind.RECORD ? m.allocate(type) : m.allocateArray(type, shadow.length);
    new Comparison(m).same(object, shadow);
    shadow.data = random.nextLong();
    if (type.kind() == Type.Kind.PRIMITIVE_ARRAY) {
      m.fill(object, (byte) shadow.data);
    } else if (type.dataBytes() >= 8) {
      m.setLong(object, type.dataOffset(), shadow.data);
    }
    if (type.fields() > 0) {
      m.initialize(object, 0, m.get(frame, into));
      shadow.slots[0] = locals[into];
    }
    setLocal(into, object, shadow);
  }

  private void accessSlot(int holderLocal, int other) {
    Shadow holder = locals[holderLocal];
    if (holder == null || holder.slots.length == 0) {
      setLocal(holderLocal, m.get(frame, other), locals[other]);
      return;
    }
    boolean array = holder.isReferenceArray();
    int i = random.nextInt(holder.slots.length);
    long object = m.get(frame, holderLocal);
    long value = m.get(frame, other);
    Shadow old = holder.slots[i];
    switch (random.nextInt(6)) {
      case 0, 1 -> setLocal(other, array ? m.loadElement(object, i) : m.load(object, i), old);
      case 2 -> {
        holder.slots[i] = locals[other];
        setLocal(
            other, array ? m.exchangeElement(object, i, value) : m.exchange(object, i, value), old);
      }
      case 3 -> {
        boolean right = random.nextBoolean();
        long expected = right ? (array ? m.loadElement(object, i) : m.load(object, i)) : object;
        boolean swapped =
            array
                ? m.compareAndSetElement(object, i, expected, value)
                : m.compareAndSet(object, i, expected, value);
        assertThat(swapped).isEqualTo(right || holder.equals(old));
        holder.slots[i] = swapped ? locals[other] : old;
      }
      default -> {
        if (array) {
          m.storeElement(object, i, value);
        } else {
          m.store(object, i, value);
        }
        holder.slots[i] = locals[other];
        setLocal(other, 0, null);
      }
    }
  }

  private void copy(int a, int b) {
    Shadow source = locals[a];
    int into = locals[b] != null && locals[b].isReferenceArray() ? b : a;
    if (source != null && source.isReferenceArray()) {
      Shadow target = locals[into];
      int count = random.nextInt(Math.min(source.length, target.length) + 1);
      int from = random.nextInt(source.length - count + 1);
      int to = random.nextInt(target.length - count + 1);
      m.copy(m.get(frame, a), from, m.get(frame, into), to, count);
      System.arraycopy(source.slots, from, target.slots, to, count);
    }
  }

  private void cloneOrHash(int a, int b) {
    if (locals[a] != null && locals[a].strength == null && random.nextBoolean()) {
      setLocal(b, m.clone(m.get(frame, a)), locals[a].copy());
    } else if (locals[a] != null && locals[a].hash == 0) {
      locals[a].hash = m.identityHash(m.get(frame, a));
    }
  }

  private void accessGlobal(int local) {
    int i = random.nextInt(globals.length);
    if (random.nextBoolean()) {
      storeGlobal(i, m.get(frame, local), locals[local]);
    } else {
      setLocal(local, loadGlobal(i), globals[i]);
    }
  }

  private void accessWeakHandle(int local) {
    int i = random.nextInt(GLOBALS);
    if (random.nextBoolean()) {
      m.releaseWeakHandle(weakHandles[i]);
      weakHandles[i] = m.newWeakHandle(m.get(frame, local));
      weak[i] = locals[local];
    } else {
      long object = m.loadWeakHandle(weakHandles[i]);
      weak[i] = new Comparison(m).sameOrCleared(object, weak[i]);
      setLocal(local, object, weak[i]);
    }
  }

  private void accessReference(int a, int b) {
    Shadow reference = locals[a];
    if (reference == null || reference.strength == null) {
      Strength strength = pick(Strength.values());
      Shadow made = new Shadow(referenceTypes.get(strength), 0);
      made.strength = strength;
      made.referent = locals[b];
      setLocal(a, m.allocateReference(made.type, m.get(frame, b), null), made);
    } else if (reference.strength == Strength.PHANTOM) {
      assertThat(m.loadReferent(m.get(frame, a))).isZero();
    } else {
      long object = m.loadReferent(m.get(frame, a));
      reference.referent = new Comparison(m).sameOrCleared(object, reference.referent);
      setLocal(b, object, reference.referent);
    }
  }

  /** The monitor must keep the object alive; a weak handle finds it again. */
  private void holdByMonitorAlone(int local) {
    if (locals[local] != null) {
      int handle = m.newWeakHandle(m.get(frame, local));
      m.lock(m.get(frame, local));
      m.set(frame, local, 0);
      yieldToCollector();
      m.set(frame, local, m.loadWeakHandle(handle));
      m.unlock(m.get(frame, local));
      m.releaseWeakHandle(handle);
    }
  }

  private void yieldToCollector() {
    if (random.nextInt(12) == 0) {
      m.collect(
          pick(Collect.YOUNG, Collect.YOUNG, Collect.CONCURRENT, Collect.CONCURRENT, Collect.FULL));
    } else {
      m.enterSafeRegion();
      m.leaveSafeRegion();
    }
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void setLocal(int local, long object, Shadow shadow) {
    assertThat(object == 0).as("is null").isEqualTo(shadow == null);
    m.set(frame, local, object);
    locals[local] = shadow;
  }

  private long loadGlobal(int i) {
    return i < GLOBALS ? m.loadStatic(statics, i) : m.loadHandle(handles[i - GLOBALS]);
  }

  private void storeGlobal(int i, long object, Shadow shadow) {
    if (i < GLOBALS) {
      m.storeStatic(statics, i, object);
    } else {
      m.storeHandle(handles[i - GLOBALS], object);
    }
    globals[i] = shadow;
  }

  private Stream<Shadow> roots() {
    return Stream.concat(Arrays.stream(locals), Arrays.stream(globals));
  }

  private void noteDeaths() {
    Set<Shadow> now = Shadow.reachable(roots(), false);
    live.stream()
        .filter(shadow -> !now.contains(shadow))
        .forEach(shadow -> shadow.wasUnreachable = true);
    live = now;
  }

  private void compare() {
    Comparison comparison = new Comparison(m);
    for (int i = 0; i < LOCALS; i++) {
      comparison.same(m.get(frame, i), locals[i]);
    }
    for (int i = 0; i < globals.length; i++) {
      comparison.same(loadGlobal(i), globals[i]);
    }
  }
}
