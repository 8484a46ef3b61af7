package dev.tricolor.workload.internal.dump;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/** Builds a dump's graph in the heap. A table holds every object until all are linked. */
record GraphBuilder(Mutator mutator, DumpGraph graph, DumpObjects objects, long frame) {

  /** Returns the graph's roots, which are then all that holds it. */
  static Statics build(Mutator mutator, DumpGraph graph, DumpObjects objects, Type tableType) {
    Statics roots = mutator.newStatics(graph.roots());
    long frame = mutator.enter(1);
    mutator.set(frame, 0, mutator.allocateArray(tableType, graph.nodes()));
    GraphBuilder builder = new GraphBuilder(mutator, graph, objects, frame);
    BitSet begun = new BitSet();
    IntArrayList chain = new IntArrayList();
    for (int node = 0; node < graph.nodes(); node++) {
      builder.allocateAfterReferents(node, begun, chain);
    }
    for (int node = 0; node < graph.nodes(); node++) {
      builder.link(node);
    }
    for (int root = 0; root < graph.roots(); root++) {
      mutator.storeStatic(roots, root, builder.object(graph.root(root)));
    }
    mutator.leave(frame);
    return roots;
  }

  /** A reference gets its referent at birth, and the referent may be a reference too. */
  private void allocateAfterReferents(int first, BitSet begun, IntArrayList chain) {
    for (int node = first;
        node != DumpGraph.NULL && !begun.get(node);
        node = graph.referent(node)) {
      begun.set(node);
      chain.addInt(node);
    }
    while (!chain.isEmpty()) {
      int node = chain.popInt();
      long object = objects.allocate(mutator, node, object(graph.referent(node)));
      mutator.storeElement(mutator.get(frame, 0), node, object);
    }
  }

  private void link(int node) {
    for (int slot = 0; slot < graph.slots(node); slot++) {
      int target = graph.target(node, slot);
      if (target != DumpGraph.NULL) {
        objects.store(mutator, node, object(node), slot, object(target));
        mutator.poll();
      }
    }
  }

  private long object(int node) {
    return node == DumpGraph.NULL ? 0 : mutator.loadElement(mutator.get(frame, 0), node);
  }
}
