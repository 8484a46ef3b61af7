package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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

  Audit(Population population, Oracle oracle) {
    this.population = population;
    this.scenario = population.scenario();
    this.machine = population.machine();
    this.oracle = oracle;
    this.addresses = new long[scenario.nodes().size()];
  }

  /** Returns a digest of the graph, and of which garbage is still there. */
  long run(List<Actor> actors, boolean garbageMustBeGone) {
    machine.collector().forEachReference(objects::add);
    for (int node = 0; node < addresses.length; node++) {
      if (scenario.node(node).kind() == Node.Kind.STATICS) {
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
    checkWeakRoots();
    for (long object : objects) {
      int node = population.nodeAt(object);
      boolean dead = node == Op.NULL || addresses[node] != object;
      if (dead
          && garbageMustBeGone
          && !machine.traits().contains(Trait.LEAKS)
          && !Types.isRuntimes(machine.memory().loadLong(population.addressOf(object)))) {
        String detail = "still keeps an unreachable object after two full collections";
        throw new Violation(Fault.Kind.GARBAGE, object, node, detail);
      }
      digest += node == Op.NULL ? 0 : 1L << (Integer.SIZE + node);
    }
    return digest;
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
    if (!shape.kind().isWeak()) {
      visitSlots(node, object);
    }
    if (shape.dataBytes() >= Integer.BYTES) {
      long address = population.addressOf(object) + population.typeOf(node).dataOffset();
      int allowed = oracle.shadow.settled(oracle.shadow.cell(node, shape.slots()));
      oracle.checkData(node, machine.memory().loadInt(address), allowed);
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

  /** An object whose weak references were cleared can never be reached again. */
  private void checkWeakRoots() {
    for (Link link : scenario.links()) {
      int holder = link.holder();
      Node.Kind kind = scenario.node(holder).kind();
      if (kind.isWeak() && addresses[link.target()] != 0) {
        boolean exists = kind.isRoot() || addresses[holder] != 0;
        if (oracle.wasCleared(link.target())
            || (exists && target(population.slotOf(holder, addresses[holder], 0)) == 0)) {
          throw lost(
              link.target(), "has cleared a weak reference to %s, which is strongly reachable");
        }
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
