package dev.tricolor.stress.internal.conformance;

import static dev.tricolor.stress.internal.conformance.CaseRun.require;

import dev.tricolor.gc.Trait;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One mutator doing random things to the heap and to a shadow graph, which must always agree. */
final class RandomProgram {
  private static final int LOCALS = 6;
  private static final int GLOBALS = 2;

  private final Mutator m;
  private final SplittableRandom random;
  private final long maxLiveBytes;
  private final int maxLength;
  private final boolean moves;
  private final List<Type> plainTypes;
  private final Map<Strength, Type> referenceTypes = new EnumMap<>(Strength.class);
  private final long frame;
  private final Statics statics;
  private final int[] handles = new int[GLOBALS];
  private final int[] weakHandles = new int[GLOBALS];

  private final @Nullable ShadowObject[] locals = new ShadowObject[LOCALS];
  private final @Nullable ShadowObject[] globals = new ShadowObject[2 * GLOBALS];
  private final @Nullable ShadowObject[] weak = new ShadowObject[GLOBALS];
  private Set<ShadowObject> live = Set.of();

  private RandomProgram(CaseRun run, Mutator mutator, long seed) {
    long share = Math.min(8 << 10, run.heapBytes() / run.stage().threads());
    Heap heap = run.heap();
    this.m = mutator;
    this.random = new SplittableRandom(seed);
    this.moves = run.traits().contains(Trait.MOVES);
    this.maxLiveBytes = share / (run.stage().threads() == 1 ? 6 : 10);
    // A collector that cannot close gaps may have no long run of a tiny heap to give.
    this.maxLength = moves ? 40 : (int) Math.min(40, run.heapBytes() / 128);
    this.plainTypes =
        List.of(
            heap.recordType("Empty", 0, 0),
            heap.recordType("Pair", 2, 0),
            heap.recordType("Node", 3, 8),
            heap.referenceArrayType("Object[]"),
            heap.primitiveArrayType("byte[]", 1));
    for (Strength each : Strength.values()) {
      referenceTypes.put(each, heap.referenceType(each.name(), each, 1, 8));
    }
    this.frame = m.enter(LOCALS);
    this.statics = m.newStatics(GLOBALS);
    for (int i = 0; i < GLOBALS; i++) {
      handles[i] = m.newHandle(0);
      weakHandles[i] = m.newWeakHandle(0);
    }
  }

  /** One program, after which a full collection must leave exactly what it can reach. */
  static void alone(CaseRun run) {
    RandomProgram program = new RandomProgram(run, run.main(), run.stage().seed());
    program.run(1500);
    if (!run.traits().contains(Trait.LEAKS)) {
      program.requireNoGarbage(run);
    }
  }

  /** A program on each thread, with objects of its own. */
  static void racing(CaseRun run) {
    run.inParallel(
        (mutator, seed) -> {
          new RandomProgram(run, mutator, seed).run(2400 / run.stage().threads());
          return 0;
        });
  }

  private void run(int steps) {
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

  private void requireNoGarbage(CaseRun run) {
    // Without soft referents, what must survive is known exactly.
    for (Map.Entry<ShadowObject, Long> each : compare().addresses.entrySet()) {
      if (each.getKey().strength == Strength.SOFT) {
        m.clearReferent(each.getValue());
        each.getKey().referent = null;
      }
    }
    m.collect(Collect.FULL);
    compare();
    int left = run.count(type -> true);
    require(
        left == live.size(),
        "a full collection left %d objects, of which %d are reachable, and the collector does not declare LEAKS"
            .formatted(left, live.size()));
    for (int i = 0; i < GLOBALS; i++) {
      require(
          m.isWeakHandleCleared(weakHandles[i]) == (weak[i] == null || !live.contains(weak[i])),
          "a full collection cleared a weak handle to a live object, or kept one to a dead object");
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
    boolean isRecord = type.kind() == Type.Kind.RECORD;
    int length = isRecord ? 0 : random.nextInt(random.nextInt(8) == 0 ? maxLength : 8);
    ShadowObject shadow = new ShadowObject(type, length);
    if (type.fields() > 1 && random.nextBoolean()) {
      int other = random.nextInt(LOCALS);
      shadow.slots[0] = locals[into];
      shadow.slots[1] = locals[other];
      setLocal(into, m.allocate(type, m.get(frame, into), m.get(frame, other)), shadow);
      return;
    }
    long object = isRecord ? m.allocate(type) : m.allocateArray(type, length);
    new ShadowWalk(m, moves).same(object, shadow);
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
    ShadowObject holder = locals[holderLocal];
    if (holder == null || holder.slots.length == 0) {
      setLocal(holderLocal, m.get(frame, other), locals[other]);
      return;
    }
    boolean array = holder.isReferenceArray();
    int i = random.nextInt(holder.slots.length);
    long object = m.get(frame, holderLocal);
    long value = m.get(frame, other);
    ShadowObject old = holder.slots[i];
    switch (random.nextInt(6)) {
      case 0, 1 -> setLocal(other, holder.load(m, object, i), old);
      case 2 -> {
        holder.slots[i] = locals[other];
        setLocal(
            other, array ? m.exchangeElement(object, i, value) : m.exchange(object, i, value), old);
      }
      case 3 -> {
        boolean right = random.nextBoolean();
        long expected = right ? holder.load(m, object, i) : object;
        boolean swapped =
            array
                ? m.compareAndSetElement(object, i, expected, value)
                : m.compareAndSet(object, i, expected, value);
        require(
            swapped == (right || holder.equals(old)), "a compare-and-set gave the wrong answer");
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
    ShadowObject source = locals[a];
    ShadowObject other = locals[b];
    if (source != null && source.isReferenceArray()) {
      ShadowObject target = other != null && other.isReferenceArray() ? other : source;
      int into = target.equals(other) ? b : a;
      int count = random.nextInt(Math.min(source.length, target.length) + 1);
      int from = random.nextInt(source.length - count + 1);
      int to = random.nextInt(target.length - count + 1);
      m.copy(m.get(frame, a), from, m.get(frame, into), to, count);
      System.arraycopy(source.slots, from, target.slots, to, count);
    }
  }

  private void cloneOrHash(int a, int b) {
    ShadowObject shadow = locals[a];
    if (shadow != null && shadow.strength == null && random.nextBoolean()) {
      setLocal(b, m.clone(m.get(frame, a)), shadow.copy());
    } else if (shadow != null && shadow.hash == 0) {
      shadow.hash = m.identityHash(m.get(frame, a));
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
      weak[i] = new ShadowWalk(m, moves).sameOrCleared(object, weak[i]);
      setLocal(local, object, weak[i]);
    }
  }

  private void accessReference(int a, int b) {
    ShadowObject reference = locals[a];
    if (reference == null || reference.strength == null) {
      Strength strength = pick(Strength.values());
      ShadowObject made = new ShadowObject(Objects.requireNonNull(referenceTypes.get(strength)), 0);
      made.strength = strength;
      made.referent = locals[b];
      setLocal(a, m.allocateReference(made.type, m.get(frame, b), null), made);
    } else if (reference.strength == Strength.PHANTOM) {
      require(m.loadReferent(m.get(frame, a)) == 0, "a phantom reference gave up its referent");
    } else {
      long object = m.loadReferent(m.get(frame, a));
      reference.referent = new ShadowWalk(m, moves).sameOrCleared(object, reference.referent);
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

  private void setLocal(int local, long object, @Nullable ShadowObject shadow) {
    require((object == 0) == (shadow == null), "a reference has become null, or ceased to be");
    m.set(frame, local, object);
    locals[local] = shadow;
  }

  private long loadGlobal(int i) {
    return i < GLOBALS ? m.loadStatic(statics, i) : m.loadHandle(handles[i - GLOBALS]);
  }

  private void storeGlobal(int i, long object, @Nullable ShadowObject shadow) {
    if (i < GLOBALS) {
      m.storeStatic(statics, i, object);
    } else {
      m.storeHandle(handles[i - GLOBALS], object);
    }
    globals[i] = shadow;
  }

  private Stream<@Nullable ShadowObject> roots() {
    return Stream.concat(Arrays.stream(locals), Arrays.stream(globals));
  }

  private void noteDeaths() {
    Set<ShadowObject> now = ShadowObject.reachable(roots());
    live.stream()
        .filter(shadow -> !now.contains(shadow))
        .forEach(shadow -> shadow.wasUnreachable = true);
    live = now;
  }

  private ShadowWalk compare() {
    ShadowWalk walk = new ShadowWalk(m, moves);
    for (int i = 0; i < LOCALS; i++) {
      walk.same(m.get(frame, i), locals[i]);
    }
    for (int i = 0; i < globals.length; i++) {
      walk.same(loadGlobal(i), globals[i]);
    }
    return walk;
  }
}
