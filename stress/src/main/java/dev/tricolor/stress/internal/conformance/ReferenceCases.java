package dev.tricolor.stress.internal.conformance;

import static dev.tricolor.stress.internal.conformance.CaseRun.require;

import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What becomes of objects that are held less than strongly. */
final class ReferenceCases {
  private ReferenceCases() {}

  /** A weak reference is cleared and enqueued once, while a soft one is kept. */
  static void strengths(CaseRun run) {
    Mutator m = run.main();
    Type node = run.heap().recordType("Node", 1, 8);
    ReferenceQueue queue = run.heap().newQueue();
    long frame = m.enter(3);
    m.set(frame, 0, m.allocate(node));
    m.set(frame, 1, reference(run, Strength.WEAK, frame, queue));
    m.collect(Collect.CONCURRENT);
    require(m.loadReferent(m.get(frame, 1)) == m.get(frame, 0), "a live referent was lost");
    m.set(frame, 0, m.allocate(node));
    m.set(frame, 2, reference(run, Strength.SOFT, frame, queue));
    m.set(frame, 0, 0);
    m.collect(Collect.FULL);
    m.collect(Collect.FULL);
    require(m.loadReferent(m.get(frame, 1)) == 0, "a weak reference kept a dead object");
    require(m.loadReferent(m.get(frame, 2)) != 0, "a soft reference was cleared in an empty heap");
    require(m.pollQueue(queue) == m.get(frame, 1), "a cleared reference was not enqueued");
    require(m.pollQueue(queue) == 0, "a reference was enqueued twice, or without being cleared");
  }

  /** A finalizer revives its object once, and a phantom reference waits for the second death. */
  static void resurrection(CaseRun run) {
    Mutator m = run.main();
    Type node = run.heap().recordType("Node", 1, 8);
    ReferenceQueue queue = run.heap().newQueue();
    Statics refuge = m.newStatics(1);
    AtomicInteger runs = new AtomicInteger();
    Finalizer revive =
        (finalizer, object) -> {
          runs.incrementAndGet();
          finalizer.storeStatic(refuge, 0, object);
        };
    long frame = m.enter(3);
    m.set(frame, 0, m.allocate(run.heap().finalizableType("Phoenix", 1, 0, revive)));
    long child = m.allocate(node);
    m.setLong(child, node.dataOffset(), 42);
    m.store(m.get(frame, 0), 0, child);
    m.set(frame, 1, reference(run, Strength.WEAK, frame, null));
    m.set(frame, 2, reference(run, Strength.PHANTOM, frame, queue));
    m.set(frame, 0, 0);

    m.collect(Collect.FULL);
    m.awaitFinalizers();
    m.collect(Collect.FULL);
    require(runs.get() == 1, "a dead object's finalizer ran " + runs + " times");
    child = m.load(m.loadStatic(refuge, 0), 0);
    require(m.getLong(child, node.dataOffset()) == 42, "a revived object lost its child");
    require(m.loadReferent(m.get(frame, 1)) == 0, "a weak reference outlasted a finalizer");
    require(m.pollQueue(queue) == 0, "a phantom reference to a revived object was enqueued");

    m.storeStatic(refuge, 0, 0);
    m.collect(Collect.FULL);
    m.awaitFinalizers();
    require(runs.get() == 1, "a finalizer ran again");
    require(m.pollQueue(queue) == m.get(frame, 2), "a phantom reference was never enqueued");
    require(run.count(type -> true) == 2, "a finalized object was never freed");
  }

  /** Its loader, its class object or an instance alone keeps a class and its statics. */
  static void unloading(CaseRun run) {
    Mutator m = run.main();
    Classes classes = run.heap().classes();
    long frame = m.enter(3);
    for (int kept = 0; kept < 3; kept++) {
      m.set(frame, 0, classes.newLoader(m));
      m.set(frame, 1, classes.define(m, m.get(frame, 0), "Plugin", 1, 8, 1));
      m.set(frame, 2, classes.instantiate(m, m.get(frame, 1)));
      long constant = m.constant("static");
      m.store(m.get(frame, 1), 0, constant);
      int statics = m.newWeakHandle(constant);
      m.set(frame, (kept + 1) % 3, 0);
      m.set(frame, (kept + 2) % 3, 0);
      for (Collect kind : Collect.values()) {
        m.collect(kind);
      }
      require(
          classes.loaded(m) == 1 && !m.isWeakHandleCleared(statics), "a live class was unloaded");
      m.set(frame, kept, 0);
      m.collect(Collect.FULL);
      require(classes.loaded(m) == 0 && m.isWeakHandleCleared(statics), "a dead class was kept");
    }
  }

  /** A reference to what the frame's first local holds. */
  private static long reference(
      CaseRun run, Strength strength, long frame, @Nullable ReferenceQueue queue) {
    Type type = run.heap().referenceType(strength.name(), strength, 0, 0);
    return run.main().allocateReference(type, run.main().get(frame, 0), queue);
  }
}
