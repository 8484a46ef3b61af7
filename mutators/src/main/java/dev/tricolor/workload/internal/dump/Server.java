package dev.tricolor.workload.internal.dump;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Strength;
import dev.tricolor.workload.internal.shared.RandomStream;
import java.util.Arrays;

/**
 * One thread's requests. A request goes from a root to a random object and wanders on from there,
 * replaces objects on its way by copies, and allocates a reply that points into the graph.
 *
 * <p>Threads race, yet every request reads the same values in any schedule. Only an object with one
 * holder is replaced, and a copy has the same data and children. So whichever store wins, and
 * whichever version of an object a thread has in hand, the graph keeps the shape of the dump.
 */
final class Server {
  private static final int WANDERED_STEPS = 16;
  private static final int SLOTS_TRIED = 8;
  private static final int REPLACED_ONE_IN = 2;
  private static final int MISFITS_TO_END = 4;
  private static final int REPLIES_KEPT = 32;
  private static final int MODELS = 512;

  // The frame: the object in hand, the reply so far, then the latest replies.
  private static final int CURRENT = 0;
  private static final int REPLY = 1;
  private static final int KEPT = 2;

  private final Mutator mutator;
  private final LoadedDump dump;
  private final DumpGraph graph;
  private final Routes routes;
  private final DumpObjects layout;
  private final long frame;
  private final int[] path = new int[Routes.MAX_DEPTH];

  /** A sample of the nodes, small enough that reading their descriptions stays in the cache. */
  private final int[] models = new int[MODELS];

  private final long seed;
  private int oldestReply;

  // The request being served.
  private long requestSeed;
  private long draws;
  private long budget;
  private long hash;
  private int node;

  /** Pushes a frame, which lasts until the thread's task ends. */
  Server(Mutator mutator, LoadedDump dump, long seed) {
    this.mutator = mutator;
    this.dump = dump;
    graph = dump.graph();
    routes = dump.routes();
    layout = dump.layout();
    this.seed = seed;
    RandomStream sample = new RandomStream(seed, 0);
    Arrays.setAll(models, unused -> sample.next(graph.nodes()));
    frame = mutator.enter(KEPT + REPLIES_KEPT);
  }

  /** Allocates at most so many nominal bytes, and returns a hash of what it read. */
  long serve(long request, long bytes) {
    requestSeed = RandomStream.at(seed, request);
    draws = 0;
    budget = bytes;
    hash = 0;
    descend(routes.destination(below(routes.destinations())));
    wander();
    reply();
    return hash;
  }

  private void descend(int destination) {
    int depth = 0;
    for (int step = destination; step != DumpGraph.NULL; step = routes.parent(step)) {
      path[depth++] = step;
    }
    int root = path[--depth];
    visit(root, mutator.loadStatic(dump.roots(), routes.slot(root)));
    while (depth > 0) {
      depth--;
      // Only the path's end is rewired, or the few objects near the roots would get every store.
      follow(routes.slot(path[depth]), depth == 0);
    }
  }

  private void wander() {
    for (int step = 0; step < WANDERED_STEPS; step++) {
      int slot = pickSlot();
      if (slot < 0) {
        return;
      }
      follow(slot, below(REPLACED_ONE_IN) == 0);
    }
  }

  /** A slot of the current node that is not null, or -1 if none is near a random one. */
  private int pickSlot() {
    int slots = graph.slots(node);
    int start = below(slots);
    for (int i = 0; i < Math.min(slots, SLOTS_TRIED); i++) {
      int slot = (int) (((long) start + i) % slots);
      if (graph.target(node, slot) != DumpGraph.NULL) {
        return slot;
      }
    }
    return -1;
  }

  private void follow(int slot, boolean rewire) {
    int child = graph.target(node, slot);
    long object = layout.load(mutator, node, mutator.get(frame, CURRENT), slot);
    if (rewire && routes.hasOneHolder(child) && afford(child)) {
      layout.read(mutator, child, object);
      object = mutator.clone(object);
      // Another thread may load the copy as soon as it is stored, and must find it filled in.
      mutator.storeStoreFence();
      layout.store(mutator, node, mutator.get(frame, CURRENT), slot, object);
    }
    visit(child, object);
  }

  private void visit(int next, long object) {
    hash = RandomStream.at(hash, layout.read(mutator, next, object));
    node = next;
    mutator.set(frame, CURRENT, object);
    int referent = graph.referent(next);
    if (referent != DumpGraph.NULL && graph.shape(next).strength() != Strength.PHANTOM) {
      // The collector decides whether it is still there, so it is checked but not hashed.
      long value = mutator.loadReferent(object);
      if (value != 0 || routes.isStronglyReachable(referent)) {
        layout.read(mutator, referent, value);
      }
    }
  }

  /** Spends the budget on objects like random ones of the dump. Those with slots form a list. */
  private void reply() {
    mutator.set(frame, REPLY, mutator.get(frame, CURRENT));
    for (int misfits = 0; misfits < MISFITS_TO_END; ) {
      int model = models[below(MODELS)];
      if (!afford(model)) {
        misfits++;
        continue;
      }
      long object = layout.allocate(mutator, model, 0);
      if (graph.slots(model) > 0) {
        layout.store(mutator, model, object, 0, mutator.get(frame, REPLY));
        mutator.set(frame, REPLY, object);
      }
    }
    mutator.set(frame, KEPT + oldestReply, mutator.get(frame, REPLY));
    oldestReply = (oldestReply + 1) % REPLIES_KEPT;
  }

  /** Takes the size of a node from the budget, if it fits and the node can be copied. */
  private boolean afford(int model) {
    long bytes = graph.nominalBytes(model);
    if (bytes > budget || graph.shape(model).strength() != null) {
      return false;
    }
    budget -= bytes;
    return true;
  }

  private int below(int bound) {
    return RandomStream.below(RandomStream.at(requestSeed, draws++), bound);
  }
}
