package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/** Compares the whole heap with the shadow graph at the end, with the world stopped. */
final class Audit {
  private final Population population;
  private final Scenario scenario;
  private final Machine machine;
  private final Oracle oracle;
  private final Set<Long> objects = new LinkedHashSet<>();

  /** By node; 0 until it is reached. */
  private final long[] addresses;

  private long digest;

  Audit(Oracle oracle) {
    this.population = oracle.population;
    this.scenario = population.scenario();
    this.machine = population.machine();
    this.oracle = oracle;
    this.addresses = new long[scenario.nodes().size()];
  }

  /**
   * Returns a digest of the graph, and of which garbage is still there.
   *
   * @param classes how many the runtime says are loaded
   */
  long run(List<Actor> actors, boolean garbageMustBeGone, int classes) {
    // A frame behind a watermark would move its objects as it is read, after they were listed.
    machine.roots().updateThreads(LongUnaryOperator.identity());
    machine.collector().forEachReference(objects::add);
    reachFromPrograms(actors);
    long[] strong = addresses.clone();
    BitSet queued = reachFromRuntime();
    for (int node = 0; node < addresses.length; node++) {
      boolean exists = addresses[node] != 0 || population.rootSlot(node) != 0;
      if (exists
          && scenario.node(node).kind().isWeak()
          && target(population.slotOf(node, addresses[node], 0)) == 0) {
        oracle.references.auditCleared(node, queued.get(node));
      }
    }
    int instances = 0;
    for (int node = 0; node < addresses.length; node++) {
      if (strong[node] != 0) {
        oracle.references.requireKept(node);
        if (scenario.node(node).kind() == Node.Kind.INSTANCE && ++instances > classes) {
          throw lost(node, "has unloaded the class of an instance that is reachable, such as %s");
        }
      }
    }
    checkGarbage(garbageMustBeGone && !machine.traits().contains(Trait.LEAKS));
    return digest;
  }

  private void reachFromPrograms(List<Actor> actors) {
    for (int node = 0; node < addresses.length; node++) {
      if (population.rootSlot(node) != 0 && !scenario.node(node).kind().isWeak()) {
        visitSlots(node, target(population.rootSlot(node)));
      }
      for (Actor actor : actors) {
        if (actor.locals.holds(node)) {
          long reference = machine.collector().resolve(actor.locals.get(node));
          oracle.checkLocal(node, reference);
          reach(node, reference);
        }
      }
    }
    long constant = 0;
    for (Actor actor : actors) {
      if (actor.locals.holds(actor.locals.constant())) {
        long own = machine.collector().resolve(actor.locals.get(actor.locals.constant()));
        oracle.checkConstant(objects.contains(own) && (constant == 0 || constant == own));
        constant = own;
      }
    }
    for (MutatorThread mutator : machine.safepoints().mutators()) {
      mutator.forEachMonitor(this::reachLocked);
    }
  }

  private void reachLocked(long held) {
    long reference = machine.collector().resolve(held);
    int node = population.nodeAt(reference);
    if (node == Op.NULL) {
      throw new Violation(
          Fault.Kind.STALE_POINTER, reference, node, "finds that a held monitor has no object");
    }
    reach(node, reference);
  }

  /** Returns the nodes that wait in a queue. */
  private BitSet reachFromRuntime() {
    BitSet queued = new BitSet();
    SlotTable roots = machine.globals().strong();
    for (int index = 0; index < roots.limit(); index++) {
      long reference = target(roots.slot(index));
      int node = reference == 0 ? Op.NULL : population.nodeAt(reference);
      if (node != Op.NULL) {
        queued.set(node);
        reach(node, reference);
      }
    }
    return queued;
  }

  private void checkGarbage(boolean mustBeGone) {
    // A soft reference keeps its referent, a class its loader, and a revival may free another.
    boolean mayBeKept =
        scenario.has(Node.Kind.SOFT_REFERENCE)
            || scenario.has(Node.Kind.INSTANCE)
            || (scenario.has(Node.Kind.FINALIZABLE) && scenario.has(Node.Kind.STATICS));
    BitSet present = new BitSet();
    for (long object : objects) {
      int node = population.nodeAt(object);
      boolean dead = node == Op.NULL || addresses[node] != object;
      if (dead
          && mustBeGone
          && !mayBeKept
          && !Types.isRuntimes(machine.memory().loadLong(population.addressOf(object)))) {
        String detail = "still keeps an unreachable object after two full collections";
        throw new Violation(Fault.Kind.GARBAGE, object, node, detail);
      } else if (node != Op.NULL) {
        present.set(node);
        digest += 1L << (Integer.SIZE + node);
      }
    }
    for (int node = 0; node < addresses.length && mustBeGone; node++) {
      if (!present.get(node) && oracle.hasExisted(node)) {
        oracle.references.auditFreed(node);
      }
    }
  }

  private void reach(int node, long object) {
    if (addresses[node] != 0) {
      oracle.checkSame(node, addresses[node], object);
      return;
    } else if (!objects.contains(object)) {
      throw lost(node, "has freed %s, which is still reachable");
    }
    addresses[node] = object;
    Node shape = scenario.node(node);
    oracle.checkHeader(node, machine.memory().loadLong(population.addressOf(object)));
    if (!shape.kind().isWeak()) {
      visitSlots(node, object);
    }
    if (shape.dataBytes() > 0) {
      checkData(node, object);
    }
  }

  private void checkData(int node, long object) {
    Node shape = scenario.node(node);
    ScheduledMemory memory = population.memory();
    long datum = population.datumOf(node, object);
    int allowed = oracle.shadow.settled(oracle.shadow.cell(node, shape.slots()));
    oracle.checkData(node, memory.peek(datum, shape.datumBytes()), allowed);
    // Only a fill of a whole array writes the other bytes.
    int most = shape.kind().isRecord() ? 0 : Scenario.MAX_DATA;
    long first = population.addressOf(object) + population.typeOf(node).dataOffset();
    for (long at = first; at < first + shape.dataBytes(); at++) {
      if ((at < datum || at >= datum + shape.datumBytes()) && memory.peek(at, Byte.BYTES) > most) {
        String detail = "finds junk in the data of " + scenario.nameOf(node);
        throw new Violation(Fault.Kind.LOST_WRITE, 0, node, detail);
      }
    }
  }

  private void visitSlots(int node, long object) {
    ShadowSlots shadow = oracle.shadow;
    for (int slot = 0; slot < scenario.node(node).slots(); slot++) {
      long reference = target(population.slotOf(node, object, slot));
      int child = oracle.identify(node, slot, reference, shadow.settled(shadow.cell(node, slot)));
      digest = digest * 31 + child;
      if (child != Op.NULL) {
        reach(child, reference);
      }
    }
  }

  private long target(long slot) {
    long coloured = machine.objects().loadColoured(slot);
    return coloured == 0 ? 0 : machine.collector().resolve(coloured);
  }

  /** The detail has a place for the node's name. */
  private Violation lost(int node, String detail) {
    return new Violation(Fault.Kind.LOST_OBJECT, 0, node, detail.formatted(scenario.nameOf(node)));
  }
}
