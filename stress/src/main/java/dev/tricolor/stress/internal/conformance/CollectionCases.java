package dev.tricolor.stress.internal.conformance;

import static dev.tricolor.stress.internal.conformance.CaseRun.require;

import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Trait;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/** What each kind of collection must achieve, and what a full heap does. */
final class CollectionCases {
  private static final int NODES = 100;

  private CollectionCases() {}

  /** A full heap throws, and serves again once its objects are dropped. */
  static void exhaustion(CaseRun run) {
    Mutator m = run.main();
    Type node = run.heap().recordType("Node", 1, 12);
    long frame = m.enter(1);
    long heapBytes = run.heapBytes();
    long held = 0;
    try {
      for (; held <= heapBytes; held += node.sizeOf(0)) {
        push(m, frame, node);
      }
    } catch (HeapExhaustedException expected) {
      m.set(frame, 0, 0);
    }
    require(held <= heapBytes, "the heap took more live objects than it has room for");
    require(held >= heapBytes / 4, "the heap was exhausted with only " + held + " bytes live");
    if (!run.traits().contains(Trait.LEAKS)) {
      m.allocateArray(run.heap().primitiveArrayType("byte[]", 1), (int) (held / 2));
    }
  }

  /** A young collection frees young garbage, and does not trace the old objects to do so. */
  static void young(CaseRun run) {
    Mutator m = run.main();
    Type old = run.heap().recordType("Old", 1, 0);
    Type young = run.heap().recordType("Young", 1, 0);
    long frame = m.enter(1);
    for (int i = 0; i < NODES; i++) {
      push(m, frame, old);
    }
    m.collect(Collect.FULL);
    for (int age = 0; age <= Header.MAX_AGE; age++) {
      m.collect(Collect.YOUNG);
    }
    m.set(frame, 0, 0);
    for (int i = 0; i < NODES; i++) {
      m.allocate(young);
    }
    m.collect(Collect.YOUNG);
    String claim = "it declares GENERATIONAL, but a young collection ";
    require(run.count(young::equals) < NODES, claim + "freed no young garbage");
    require(run.count(old::equals) > 0, claim + "freed all the old garbage too");
  }

  /** A requested cycle has a phase outside its pauses, if and only if the collector says so. */
  static void concurrent(CaseRun run) {
    run.main().collect(Collect.CONCURRENT);
    boolean declared = run.traits().contains(Trait.CONCURRENT);
    require(
        declared
            == run.events().stream().anyMatch(e -> e instanceof GcEvent.Phase p && p.concurrent()),
        declared
            ? "it declares CONCURRENT, but a requested cycle had no concurrent phase"
            : "it ran a concurrent phase, but does not declare CONCURRENT");
  }

  private static void push(Mutator m, long frame, Type node) {
    long head = m.allocate(node);
    m.store(head, 0, m.get(frame, 0));
    m.set(frame, 0, head);
  }
}
